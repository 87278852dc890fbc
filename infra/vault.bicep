param name string
param location string
param principalId string

@description('App settings by name.')
@secure()
param secrets object

// Key Vault Secrets User
var role = '4633458b-17de-408a-b874-0445c86b69e6'

// A secret's name may hold no underscore.
func vaultName(setting string) string => replace(setting, '_', '-')

resource vault 'Microsoft.KeyVault/vaults@2024-11-01' = {
  name: name
  location: location
  properties: {
    tenantId: tenant().tenantId
    sku: { family: 'A', name: 'standard' }
    enableRbacAuthorization: true
  }

  resource secret 'secrets' = [
    for setting in objectKeys(secrets): {
      name: vaultName(setting)
      properties: { value: secrets[setting] }
    }
  ]
}

resource access 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  scope: vault
  name: guid(vault.id, principalId, role)
  properties: {
    principalId: principalId
    principalType: 'ServicePrincipal'
    roleDefinitionId: subscriptionResourceId('Microsoft.Authorization/roleDefinitions', role)
  }
}

output references object = toObject(
  #disable-next-line outputs-should-not-contain-secrets // Only the names leave, never the values.
  objectKeys(secrets),
  setting => setting,
  setting => '@Microsoft.KeyVault(VaultName=${vault.name};SecretName=${vaultName(setting)})'
)
