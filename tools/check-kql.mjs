// Parses and type-checks each argument as a query over Application Insights' tables, and prints what is wrong.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { runInThisContext } from 'node:vm';

// The package is two classic scripts that define globals.
for (const script of ['bridge.js', 'Kusto.Language.Bridge.js']) {
  runInThisContext(
    readFileSync(createRequire(import.meta.url).resolve(`@kusto/language-service-next/${script}`), 'utf8'),
  );
}

const { GlobalState, KustoCode, Symbols } = globalThis.Kusto.Language;
const shared = 'timestamp: datetime, customDimensions: dynamic, operation_Id: string, cloud_RoleInstance: string';
const tables = Object.entries({
  customMetrics: 'name: string, value: real, valueCount: int, valueSum: real, valueMin: real, valueMax: real',
  traces: 'message: string, severityLevel: int',
  requests: 'name: string, success: string, resultCode: string, duration: real',
  dependencies: 'name: string, target: string, success: bool, duration: real',
  exceptions: 'type: string, outerMessage: string, severityLevel: int',
}).map(([name, columns]) => Symbols.TableSymbol.From(`(${shared}, ${columns})`).WithName(name));
const globals = GlobalState.Default.WithDatabase(new Symbols.DatabaseSymbol.ctor('insights', tables));

for (const query of process.argv.slice(2)) {
  const diagnostics = KustoCode.ParseAndAnalyze(query, globals).GetDiagnostics();
  for (let place = 0; place < diagnostics.Count; place++) {
    console.log(`${diagnostics.getItem(place).Message} In: ${query}`);
    process.exitCode = 1;
  }
}
