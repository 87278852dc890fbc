// Exports in one resource group. docs/deploy.md has the steps.

param location string = resourceGroup().location

@description('The name that quotes and mails carry.')
param sellerName string

@description('Who hears of alerts and dead letters.')
param operatorEmail string

@description('The API key of the first operator.')
@secure()
@minLength(32)
param operatorKey string

@description('Signs download links. Changing it ends every link that is out.')
@secure()
@minLength(32)
param linkSigningKey string

@description('Without it, the app sends no mail.')
@secure()
param sendGridApiKey string = ''

@description('A sender that SendGrid has verified.')
param mailFrom string = ''

@description('Opens the route for Inbound Parse: the password in its address.')
@secure()
param inboundPassword string = ''

@description('Opens the route for Inbound Parse: the key that verifies its signature.')
param inboundPublicKey string = ''

param entraTenantId string = ''

@description('One app registration, for the API and the web app.')
param entraClientId string = ''

@description('Sites whose pages may call the API.')
param corsOrigins string[] = []

@description('Any other app settings, by name.')
param settings object = {}

@description('Any other app settings that are secrets, by name. They are kept in Key Vault.')
@secure()
param secretSettings object = {}

param createEventGridTopic bool = false

@description('Subscribes a sample Logic App to the topic.')
param createSampleLogicApp bool = false

@description('A namespace with the queues events and requests.')
param createServiceBus bool = false

@minValue(1)
@maxValue(1000)
param maximumInstanceCount int = 40

@description('Requests at once on one instance. The host holds each body in memory, several times its size.')
@minValue(1)
@maxValue(100)
param httpConcurrency int = 8

@description('Keeps one instance ready for requests and one for small jobs, so that a first quote waits for no start. See the bill in docs/deploy.md.')
param alwaysReady bool = false

var suffix = uniqueString(resourceGroup().id)

resource identity 'Microsoft.ManagedIdentity/userAssignedIdentities@2023-01-31' = {
  name: 'id-exports-${suffix}'
  location: location
}

module storage 'infra/storage.bicep' = {
  params: { name: 'stexports${suffix}', location: location, principalId: identity.properties.principalId }
}

module monitoring 'infra/monitoring.bicep' = {
  params: { name: 'exports-${suffix}', location: location, principalId: identity.properties.principalId }
}

module alerts 'infra/alerts.bicep' = {
  params: { location: location, insightsId: monitoring.outputs.insightsId, operatorEmail: operatorEmail }
}

module vault 'infra/vault.bicep' = {
  params: {
    name: 'kv-exports-${suffix}'
    location: location
    principalId: identity.properties.principalId
    secrets: {
      Auth__ApiKeys__operator__Key: operatorKey
      Links__SigningKey: linkSigningKey
      ...(empty(sendGridApiKey) ? {} : { SendGrid__ApiKey: sendGridApiKey })
      ...(empty(inboundPassword) ? {} : { SendGrid__InboundPassword: inboundPassword })
      ...secretSettings
    }
  }
}

module events 'infra/events.bicep' = if (createEventGridTopic) {
  params: {
    name: 'exports-${suffix}'
    location: location
    principalId: identity.properties.principalId
    createSampleLogicApp: createSampleLogicApp
  }
}

module bus 'infra/bus.bicep' = if (createServiceBus) {
  params: {
    name: 'exports-${suffix}'
    location: location
    principalId: identity.properties.principalId
    actionGroupId: alerts.outputs.actionGroupId
  }
}

module app 'infra/app.bicep' = {
  params: {
    name: 'exports-${suffix}'
    location: location
    identity: { id: identity.id, clientId: identity.properties.clientId }
    storage: storage.outputs.endpoints
    insightsConnectionString: monitoring.outputs.connectionString
    eventGridEndpoint: events.?outputs.endpoint ?? ''
    seller: { name: sellerName, mailFrom: mailFrom, operatorEmail: operatorEmail }
    entra: { tenantId: entraTenantId, clientId: entraClientId }
    corsOrigins: corsOrigins
    scale: { maximumInstanceCount: maximumInstanceCount, httpConcurrency: httpConcurrency, alwaysReady: alwaysReady }
    otherSettings: {
      SendGrid__InboundPublicKey: inboundPublicKey
      ...(bus.?outputs.settings ?? {})
      ...settings
      ...vault.outputs.references
    }
  }
}

output appName string = app.outputs.name
output appUrl string = app.outputs.url
