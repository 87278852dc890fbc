param location string
param insightsId string
param operatorEmail string

// Each fires while its query gives a row. docs/operations.md has a section under each title.
var alerts = [
  {
    title: 'Dead letters'
    severity: 1
    query: 'customMetrics | where name == "exports.dead_letters" | top 1 by timestamp | where value > 0'
  }
  {
    title: 'Failure rate'
    severity: 2
    query: 'customMetrics | where name == "exports.jobs.ended" and tostring(customDimensions["kind"]) !in ("event", "notice", "clean-up", "expiry", "mail", "quote-mail") | summarize jobs = sum(value), failed = sumif(value, tostring(customDimensions.outcome) in ("failed", "deadLettered")) | where jobs >= 10 and failed > jobs * 0.25'
  }
  {
    title: 'Backlog age'
    severity: 2
    query: 'customMetrics | where name == "exports.backlog.age_seconds" | top 1 by timestamp | where value > 600'
  }
  {
    title: 'Refused mail'
    severity: 1
    query: 'customMetrics | where name == "exports.mail.refused" | summarize refused = sum(value) | where refused > 0'
  }
  {
    title: 'No signal'
    severity: 1
    query: 'customMetrics | where name == "exports.dead_letters" | summarize readings = count() | where readings == 0'
  }
]

resource operators 'Microsoft.Insights/actionGroups@2023-01-01' = {
  name: 'exports-operators'
  location: 'global'
  properties: {
    enabled: true
    groupShortName: 'Exports'
    emailReceivers: [{ name: 'operator', emailAddress: operatorEmail, useCommonAlertSchema: true }]
  }
}

resource rules 'Microsoft.Insights/scheduledQueryRules@2023-12-01' = [
  for alert in alerts: {
    name: 'exports-${toLower(replace(alert.title, ' ', '-'))}'
    location: location
    properties: {
      displayName: 'Exports: ${alert.title}'
      description: 'See "${alert.title}" in docs/operations.md.'
      severity: alert.severity
      enabled: true
      autoMitigate: true
      evaluationFrequency: 'PT5M'
      windowSize: 'PT15M'
      scopes: [insightsId]
      // A new resource has no customMetrics to validate against yet.
      skipQueryValidation: true
      criteria: {
        allOf: [{ query: alert.query, timeAggregation: 'Count', operator: 'GreaterThan', threshold: 0 }]
      }
      actions: { actionGroups: [operators.id] }
    }
  }
]

output actionGroupId string = operators.id
