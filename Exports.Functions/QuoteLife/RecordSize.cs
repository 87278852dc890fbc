using Exports.Quoting;

namespace Exports.Functions.QuoteLife;

/// <summary>
/// Keeps a record within a table row. Azure allows 1 MiB and counts two bytes a character, and JSON spells a letter
/// outside ASCII with six characters. Azurite does not check.
/// </summary>
internal static class RecordSize
{
    private const int MaxCharacters = 400_000;
    private const int ShortReasonLength = 60;

    private static readonly string[] DetailsDropped = ["The details are no longer kept."];

    /// <summary>
    /// Gives up the oldest details first, and then the ends of the reasons for which earlier revisions were declined.
    /// Who did what and when is always kept, and fits.
    /// </summary>
    public static QuoteRecord Fitted(QuoteRecord record)
    {
        var excess = SizeOf(record) - MaxCharacters;
        for (var place = 0; excess > 0 && place < record.History.Count; place++)
        {
            var entry = record.History[place];
            var saved = SizeOf(entry.Details) - SizeOf(DetailsDropped);
            if (saved > 0)
            {
                var history = record.History.SetItem(place, entry with { Details = DetailsDropped });
                record = record with { History = history };
                excess -= saved;
            }
        }

        foreach (var revision in record.Revisions.SkipLast(1))
        {
            if (excess > 0 && revision.DeclineReason is { } reason)
            {
                var shortened = Wording.Shorten(reason, ShortReasonLength);
                record = record.WithRevision(revision with { DeclineReason = shortened });
                excess -= SizeOf(reason) - SizeOf(shortened);
            }
        }

        return record;
    }

    private static int SizeOf<T>(T value) => Json.Write(value).Length;
}
