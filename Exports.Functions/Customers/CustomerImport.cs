using Exports.Functions.Http;
using Exports.Functions.Storage;

namespace Exports.Functions.Customers;

/// <param name="Imported">All customers in the file, with those that stay as they are.</param>
internal sealed record ImportResult(
    int Imported,
    int Created,
    int Changed,
    IReadOnlyList<ClearedValue> Cleared,
    IReadOnlyList<CustomerWarning> Warnings,
    IReadOnlyList<string> IgnoredColumns,
    IReadOnlyList<int> SkippedRows
);

/// <summary>Imports customers whole or not at all: every row is checked against storage before any is written.</summary>
internal sealed class CustomerImport(CustomerStore store)
{
    // Up to here, reading each row by its key takes fewer calls than reading a large seller's customers would.
    private const int MaxRowsReadSingly = 100;

    public async Task<ImportResult> PreviewAsync(CustomerFile file)
    {
        var planner = new ImportPlanner(await ReadAheadIfLargeAsync(file));
        var changes = await planner.PlanAsync(file.Rows);
        return Describe(file, changes, await planner.FindWarningsAsync(changes));
    }

    public async Task<ImportResult> RunAsync(CustomerFile file)
    {
        var asRead = await ReadAheadIfLargeAsync(file);
        var planner = new ImportPlanner(asRead);
        var changes = await planner.PlanAsync(file.Rows);
        var warnings = await planner.FindWarningsAsync(changes);
        await WriteAllAsync(changes.FindAll(change => change.NeedsWrite), asRead);
        return Describe(file, changes, warnings);
    }

    private async Task<CustomerStore> ReadAheadIfLargeAsync(CustomerFile file)
    {
        if (file.Rows.Count <= MaxRowsReadSingly)
        {
            return store;
        }

        return await store.ReadAheadAsync(file.Rows.Select(row => row.Values));
    }

    private static ImportResult Describe(
        CustomerFile file,
        List<PlannedChange> changes,
        List<CustomerWarning> warnings
    ) =>
        new(
            Imported: changes.Count,
            Created: changes.Count(change => change.IsNew),
            Changed: changes.Count(change => !change.IsNew && change.ChangesRecord),
            Cleared: changes.SelectMany(change => change.Cleared).ToList(),
            warnings,
            file.IgnoredColumns,
            file.SkippedRows
        );

    /// <summary>
    /// A large file takes several transactions. If one fails, the earlier ones are undone. A crash leaves them stored and
    /// the caller without an answer; the same file then completes the import, since a row can be applied twice.
    /// </summary>
    private async Task WriteAllAsync(List<PlannedChange> changes, CustomerStore asRead)
    {
        var batches = SplitIntoTransactions(changes);
        var attempted = new List<List<PlannedChange>>();
        try
        {
            foreach (var batch in batches)
            {
                await WriteBatchAsync(batch, asRead, attempted);
            }
        }
        catch (Exception error) when (batches.Count > 1)
        {
            await UndoAsync(attempted);
            if (StorageAccount.IsOutage(error))
            {
                throw Problem.Unavailable(
                    "Storage failed during the import. Nothing was imported: send the file again."
                );
            }

            throw;
        }
    }

    private async Task WriteBatchAsync(
        List<PlannedChange> batch,
        CustomerStore asRead,
        List<List<PlannedChange>> attempted
    )
    {
        for (var tries = 0; tries < CustomerStore.MaxTries; tries++)
        {
            // Noted first, since a transaction whose answer is lost may have been stored.
            attempted.Add(batch);
            var writer = tries == 0 ? asRead : store;
            if (await writer.TryWriteAsync(batch.ConvertAll(change => change.Write)))
            {
                return;
            }

            // Someone changed one of these customers meanwhile. The rows are applied on top of that change.
            batch = await new ImportPlanner(store).PlanAsync(batch.ConvertAll(change => change.Row));
        }

        throw CustomerStore.TooManyWriters();
    }

    private async Task UndoAsync(List<List<PlannedChange>> attempted)
    {
        try
        {
            foreach (var batch in Enumerable.Reverse(attempted))
            {
                await Parallel.ForEachAsync(batch, ImportPlanner.AFewAtOnce, async (change, _) =>
                    await store.UpdateAsync(change.Name, change.Undo)
                );
            }
        }
        catch (Exception error) when (error is ProblemException || StorageAccount.IsOutage(error))
        {
            var lastRow = attempted[^1][^1].Row.Number;
            throw new ProblemException(
                503,
                "importIncomplete",
                $"Storage failed during the import, which could not be undone. Rows up to {lastRow} may be stored, "
                    + "and later ones are not. Send the same file again to complete it.",
                retryAfter: TimeSpan.FromSeconds(10)
            );
        }
    }

    private static List<List<PlannedChange>> SplitIntoTransactions(List<PlannedChange> changes)
    {
        var batches = new List<List<PlannedChange>>();
        var freeRows = 0;
        foreach (var change in changes)
        {
            // An import only adds contacts, so this is the most that a row can need, whatever is stored by then.
            var rows = 1 + change.Row.Values.Contacts.Count + DisplayNameIndex.MaxRowsForCustomer;
            if (rows > freeRows)
            {
                batches.Add([]);
                freeRows = CustomerRows.MaxRowsInTransaction;
            }

            batches[^1].Add(change);
            freeRows -= rows;
        }

        return batches;
    }
}
