param name string
param location string
param principalId string

// Monitoring Metrics Publisher
var role = '3913510d-42f4-4e42-8a64-420c390055eb'

resource workspace 'Microsoft.OperationalInsights/workspaces@2023-09-01' = {
  name: 'log-${name}'
  location: location
  properties: { sku: { name: 'PerGB2018' }, retentionInDays: 30 }
}

// With local authentication off, the connection string is an address and no secret.
resource insights 'Microsoft.Insights/components@2020-02-02' = {
  name: 'appi-${name}'
  location: location
  kind: 'web'
  properties: { Application_Type: 'web', WorkspaceResourceId: workspace.id, DisableLocalAuth: true }
}

resource access 'Microsoft.Authorization/roleAssignments@2022-04-01' = {
  scope: insights
  name: guid(insights.id, principalId, role)
  properties: {
    principalId: principalId
    principalType: 'ServicePrincipal'
    roleDefinitionId: subscriptionResourceId('Microsoft.Authorization/roleDefinitions', role)
  }
}

var panels = [
  {
    title: 'Dead letters, and messages in the poison queues'
    view: 'timechart'
    query: 'customMetrics | where name == "exports.dead_letters" or (name == "exports.queue.depth" and tostring(customDimensions.queue) endswith "-poison") | summarize max(value) by what = coalesce(tostring(customDimensions.queue), "dead letters"), bin(timestamp, 5m)'
  }
  {
    title: 'Jobs that were dead-lettered'
    view: 'table'
    query: 'traces | where severityLevel >= 3 and tostring(customDimensions.Status) == "failed" | project timestamp, job = tostring(customDimensions.JobId), jobKind = tostring(customDimensions.Kind), code = tostring(customDimensions.ErrorCode), trace = operation_Id | top 100 by timestamp'
  }
  {
    title: 'Jobs by outcome'
    view: 'barchart'
    query: 'customMetrics | where name == "exports.jobs.ended" | summarize sum(value) by outcome = tostring(customDimensions.outcome), bin(timestamp, 15m)'
  }
  {
    title: 'Queue depth'
    view: 'timechart'
    query: 'customMetrics | where name == "exports.queue.depth" | summarize max(value) by queue = tostring(customDimensions.queue), bin(timestamp, 5m)'
  }
  {
    title: 'Seconds of waiting, and age of the oldest job (p95)'
    view: 'timechart'
    query: 'customMetrics | where name in ("exports.wait.seconds", "exports.backlog.age_seconds") | summarize percentile(value, 95) by name, bin(timestamp, 5m)'
  }
  {
    title: 'Seconds for each step'
    view: 'table'
    query: 'customMetrics | where name == "exports.step.seconds" | summarize runs = count(), percentiles(value, 50, 95, 99) by jobKind = tostring(customDimensions["kind"]), stepName = tostring(customDimensions["step"])'
  }
]

resource workbook 'Microsoft.Insights/workbooks@2023-06-01' = {
  name: guid(insights.id, 'pipeline')
  location: location
  kind: 'shared'
  properties: {
    displayName: 'Exports: poison queue and pipeline health'
    category: 'workbook'
    sourceId: insights.id
    serializedData: string({
      version: 'Notebook/1.0'
      items: map(panels, (panel, place) => {
        type: 3
        name: 'panel-${place}'
        content: {
          version: 'KqlItem/1.0'
          title: panel.title
          query: panel.query
          visualization: panel.view
          size: 0
          queryType: 0
          resourceType: 'microsoft.insights/components'
          timeContext: { durationMs: 86400000 }
        }
      })
    })
  }
}

output insightsId string = insights.id
output connectionString string = insights.properties.ConnectionString
