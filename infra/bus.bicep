param name string
param location string
param principalId string
param actionGroupId string

var roles = [
  '69a216fc-b8fb-44d8-bc22-1f3c2cd27a39' // Service Bus Data Sender, on the events
  '4f6d3b9b-027b-4f4c-9142-0e5a2a2247e0' // Service Bus Data Receiver, on the requests
]
var queueNames = ['events', 'requests']

resource namespace 'Microsoft.ServiceBus/namespaces@2024-01-01' = {
  name: 'sb-${name}'
  location: location
  sku: { name: 'Standard' }
  properties: { disableLocalAuth: true, minimumTlsVersion: '1.2' }
}

// In an outage the app abandons a request once a minute, so its deliveries last for a day.
resource queues 'Microsoft.ServiceBus/namespaces/queues@2024-01-01' = [
  for queueName in queueNames: {
    parent: namespace
    name: queueName
    properties: { maxDeliveryCount: queueName == 'requests' ? 1440 : 10, deadLetteringOnMessageExpiration: true }
  }
]

resource access 'Microsoft.Authorization/roleAssignments@2022-04-01' = [
  for (role, place) in roles: {
    scope: queues[place]
    name: guid(namespace.id, principalId, role)
    properties: {
      principalId: principalId
      principalType: 'ServicePrincipal'
      roleDefinitionId: subscriptionResourceId('Microsoft.Authorization/roleDefinitions', role)
    }
  }
]

resource deadLetters 'Microsoft.Insights/metricAlerts@2018-03-01' = {
  name: 'exports-bus-dead-letters'
  location: 'global'
  properties: {
    description: 'See "Bus dead letters" in docs/operations.md.'
    severity: 2
    enabled: true
    scopes: [namespace.id]
    evaluationFrequency: 'PT5M'
    windowSize: 'PT15M'
    criteria: {
      'odata.type': 'Microsoft.Azure.Monitor.SingleResourceMultipleMetricCriteria'
      allOf: [
        {
          name: 'dead letters'
          criterionType: 'StaticThresholdCriterion'
          metricName: 'DeadletteredMessages'
          timeAggregation: 'Maximum'
          operator: 'GreaterThan'
          threshold: 0
        }
      ]
    }
    actions: [{ actionGroupId: actionGroupId }]
  }
}

output settings object = {
  ServiceBus__Namespace: '${namespace.name}.servicebus.windows.net'
  ServiceBus__Events: queueNames[0]
  ServiceBus__Requests: queueNames[1]
}
