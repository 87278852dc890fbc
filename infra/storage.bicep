param name string
param location string
param principalId string

var containers = ['deployments', 'jobs', 'price-lists', 'part-numbers', 'rate-limits']
var queues = [
  'jobs-small'
  'jobs-small-poison'
  'jobs-large'
  'jobs-large-poison'
  'jobs-follow-up'
  'jobs-follow-up-poison'
  'jobs-small-overflow'
  'jobs-small-overflow-poison'
  'jobs-large-overflow'
  'jobs-large-overflow-poison'
]
var tables = ['jobs', 'state']

var roles = [
  'b7e6dc6d-f1e8-4753-8033-0f276bb0955b' // Blob Data Owner: the Functions host needs it for its own containers.
  '974c5e8b-45b9-4653-ba55-5f855dd0fb88' // Queue Data Contributor: Message Processor may not release a failed message.
  '0a9a7e1f-b9d0-4cc4-a60d-0319b160aaa3' // Table Data Contributor
]

resource account 'Microsoft.Storage/storageAccounts@2024-01-01' = {
  name: name
  location: location
  kind: 'StorageV2'
  sku: { name: 'Standard_LRS' }
  properties: {
    allowSharedKeyAccess: false
    allowBlobPublicAccess: false
    defaultToOAuthAuthentication: true
    minimumTlsVersion: 'TLS1_2'
    supportsHttpsTrafficOnly: true
  }

  resource blobService 'blobServices' = {
    name: 'default'
    resource container 'containers' = [for containerName in containers: { name: containerName }]
  }

  resource queueService 'queueServices' = {
    name: 'default'
    resource queue 'queues' = [for queueName in queues: { name: queueName }]
  }

  resource tableService 'tableServices' = {
    name: 'default'
    resource table 'tables' = [for tableName in tables: { name: tableName }]
  }
}

resource access 'Microsoft.Authorization/roleAssignments@2022-04-01' = [
  for role in roles: {
    scope: account
    name: guid(account.id, principalId, role)
    properties: {
      principalId: principalId
      principalType: 'ServicePrincipal'
      roleDefinitionId: subscriptionResourceId('Microsoft.Authorization/roleDefinitions', role)
    }
  }
]

output endpoints { blob: string, queue: string, table: string } = {
  blob: account.properties.primaryEndpoints.blob
  queue: account.properties.primaryEndpoints.queue
  table: account.properties.primaryEndpoints.table
}
