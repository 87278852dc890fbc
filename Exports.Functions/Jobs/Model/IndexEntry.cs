using Azure.Data.Tables;

namespace Exports.Functions.Jobs;

/// <summary>An index row as it is read back. <see cref="JobIndex.Row"/> writes it.</summary>
public sealed record IndexEntry(string Key, string JobId, string Status, DateTimeOffset Since, bool IsFollowUp)
{
    public static IndexEntry From(TableEntity row) =>
        new(
            row.RowKey,
            row.GetString("JobId"),
            row.GetString("Status"),
            row.GetDateTimeOffset("Since")!.Value,
            row.GetBoolean("IsFollowUp") == true
        );
}
