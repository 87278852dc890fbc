param name string
param location string
param principalId string
param createSampleLogicApp bool

// EventGrid Data Sender
var role = 'd5a91429-5739-47e2-a06b-3470a27159e7'

resource topic 'Microsoft.EventGrid/topics@2025-02-15' = {
  name: 'evgt-${name}'
  location: location
  properties: { inputSchema: 'CloudEventSchemaV1_0', disableLocalAuth: true }
}

resource access 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  scope: topic
  name: guid(topic.id, principalId, role)
  properties: {
    principalId: principalId
    principalType: 'ServicePrincipal'
    roleDefinitionId: subscriptionResourceId('Microsoft.Authorization/roleDefinitions', role)
  }
}

// Picks out each finished quote's number and total. Add the ERP's connector after that in the designer.
resource sample 'Microsoft.Logic/workflows@2019-05-01' = if (createSampleLogicApp) {
  name: 'logic-${name}'
  location: location
  properties: {
    definition: {
      '$schema': 'https://schema.management.azure.com/providers/Microsoft.Logic/schemas/2016-06-01/workflowdefinition.json#'
      contentVersion: '1.0.0.0'
      triggers: { event: { type: 'Request', kind: 'Http' } }
      actions: { Quote: { type: 'Compose', inputs: '@json(string(triggerBody()))?[\'data\']?[\'result\']', runAfter: {} } }
    }
  }
}

resource sampleSubscription 'Microsoft.EventGrid/topics/eventSubscriptions@2025-02-15' = if (createSampleLogicApp) {
  parent: topic
  name: 'sample-logic-app'
  properties: {
    eventDeliverySchema: 'CloudEventSchemaV1_0'
    filter: { includedEventTypes: ['exports.job.succeeded'], subjectBeginsWith: 'quote/' }
    destination: {
      endpointType: 'WebHook'
      properties: { endpointUrl: listCallbackUrl('${sample.id}/triggers/event', '2019-05-01').value }
    }
  }
}

output endpoint string = topic.properties.endpoint
