using System.Text.RegularExpressions;
using Exports.Functions.Jobs;

namespace Exports.Functions.QuoteLife;

/// <summary>Quotes' numbers, such as Q-7K3M-9X2A and, for the second that is sent, Q-7K3M-9X2A-2.</summary>
internal sealed partial class QuoteNumbers(JobStore store, QuoteLedger ledger) : IJobSearch
{
    /// <param name="recordId">The id of the request's first quote.</param>
    public static string Of(string recordId, int ordinal = 1)
    {
        var number = $"Q-{JobCode.Of(recordId).Insert(4, "-")}";
        return ordinal == 1 ? number : $"{number}-{ordinal}";
    }

    /// <summary>Drafts share a number. It then means the one that the buyer got, or else the latest.</summary>
    public async Task<IReadOnlyList<string>> FindIdsAsync(string text)
    {
        var written = NumberWithOrdinal().Match(text.Trim());
        var withoutOrdinal = written.Success ? written.Groups["number"].Value : text;
        if (JobCode.Parse(withoutOrdinal) is not { } code || await store.FindByCodeAsync(code) is not { } first)
        {
            return [];
        }

        if (await ledger.StoredAsync(first.Id) is not { } record)
        {
            return [];
        }

        var ordinal = written.Success ? int.Parse(written.Groups["ordinal"].Value, provider: null) : 1;
        var numbered = record.Revisions.FindAll(revision => revision.Number == Of(record.Id, ordinal));
        var meant = numbered.Find(revision => revision.WasOpened) ?? numbered.LastOrDefault();
        return meant is null ? [] : [meant.Id];
    }

    [GeneratedRegex("^(?<number>.{8,})-(?<ordinal>[0-9]{1,2})$")]
    private static partial Regex NumberWithOrdinal();
}
