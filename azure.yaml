name: exports
infra:
  provider: bicep
  path: .
  module: infra
services:
  app:
    project: Exports.Functions
    language: dotnet
    host: function
