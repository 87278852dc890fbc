param name string
param location string
param identity { id: string, clientId: string }
param storage { blob: string, queue: string, table: string }
param insightsConnectionString string
param eventGridEndpoint string
param seller { name: string, mailFrom: string, operatorEmail: string }
param entra { tenantId: string, clientId: string }
param corsOrigins string[]
param scale { maximumInstanceCount: int, httpConcurrency: int, alwaysReady: bool }
param otherSettings object

// The app takes an empty setting as not set.
var settings = {
  AzureWebJobsStorage__blobServiceUri: storage.blob
  AzureWebJobsStorage__queueServiceUri: storage.queue
  AzureWebJobsStorage__tableServiceUri: storage.table
  AzureWebJobsStorage__credential: 'managedidentity'
  AzureWebJobsStorage__clientId: identity.clientId
  APPLICATIONINSIGHTS_CONNECTION_STRING: insightsConnectionString
  APPLICATIONINSIGHTS_AUTHENTICATION_STRING: 'ClientId=${identity.clientId};Authorization=AAD'
  Auth__ApiKeys__operator__Role: 'operator'
  Auth__Entra__TenantId: entra.tenantId
  Auth__Entra__ClientId: entra.clientId
  Auth__Entra__Audiences: empty(entra.clientId) ? '' : '${entra.clientId},api://${entra.clientId}'
  Auth__Entra__Scope: empty(entra.clientId) ? '' : 'api://${entra.clientId}/access'
  Alerts__Email: empty(seller.mailFrom) ? '' : seller.operatorEmail
  Cors__Origins: join(corsOrigins, ',')
  EventGrid__Endpoint: eventGridEndpoint
  Quote__SellerName: seller.name
  SendGrid__From: seller.mailFrom
}

var firstToRun = ['http', 'function:RunSmallJob']

resource plan 'Microsoft.Web/serverfarms@2024-04-01' = {
  name: 'plan-${name}'
  location: location
  kind: 'functionapp'
  sku: { name: 'FC1', tier: 'FlexConsumption' }
  properties: { reserved: true }
}

resource site 'Microsoft.Web/sites@2024-04-01' = {
  name: name
  location: location
  kind: 'functionapp,linux'
  tags: { 'azd-service-name': 'app' }
  identity: { type: 'UserAssigned', userAssignedIdentities: { '${identity.id}': {} } }
  properties: {
    serverFarmId: plan.id
    httpsOnly: true
    keyVaultReferenceIdentity: identity.id
    // The host answers preflight requests itself, so it needs the origins too.
    siteConfig: { minTlsVersion: '1.2', cors: { allowedOrigins: corsOrigins } }
    functionAppConfig: {
      runtime: { name: 'dotnet-isolated', version: '10.0' }
      scaleAndConcurrency: {
        instanceMemoryMB: 2048
        maximumInstanceCount: scale.maximumInstanceCount
        triggers: { http: { perInstanceConcurrency: scale.httpConcurrency } }
        alwaysReady: scale.alwaysReady ? map(firstToRun, group => { name: group, instanceCount: 1 }) : []
      }
      deployment: {
        storage: {
          type: 'blobContainer'
          value: '${storage.blob}deployments'
          authentication: { type: 'UserAssignedIdentity', userAssignedIdentityResourceId: identity.id }
        }
      }
    }
  }

  resource appSettings 'config' = {
    name: 'appsettings'
    properties: { ...settings, ...otherSettings }
  }
}

output name string = site.name
output url string = 'https://${site.properties.defaultHostName}'
