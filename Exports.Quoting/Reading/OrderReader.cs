using Exports.Quoting.Matching;
using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Audit;
using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Mails;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Orders;

internal sealed record FileReading(Order Order, IReadOnlyList<Row> Rows);

/// <summary>Reads a customer's parts list as their tool saved it, in three stages: extract, match, audit.</summary>
public static class OrderReader
{
    /// <param name="prices">Guides the choice of sheet and columns. Null when prices are remote: header words then decide.</param>
    /// <exception cref="InputException">The file cannot be read, or its columns cannot be settled.</exception>
    public static Order Read(byte[] content, PriceBook? prices, ReadHints? hints = null, ReadLimits? limits = null)
    {
        var known = Known(prices, hints);
        limits ??= ReadLimits.Order;
        if (MailFile.Is(content))
        {
            return ReadMail(content, known, hints, limits).Order;
        }

        return ReadFile(Open(content, known, limits), known, hints, limits).Order;
    }

    /// <summary>Reads a scan's transcript as any other table. The order always has a doubt.</summary>
    /// <exception cref="InputException">Its columns cannot be settled.</exception>
    public static Order ReadTranscript(Transcript transcript, PriceBook? prices, ReadHints? hints = null) =>
        ReadFile(new TranscriptFile(transcript), Known(prices, hints), hints, ReadLimits.Order).Order;

    internal static KnownSkus Known(PriceBook? prices, ReadHints? hints) =>
        new(prices, new Matcher(prices, hints?.PartNumbers));

    internal static TabularFile Open(byte[] content, KnownSkus known, ReadLimits limits) =>
        FileOpener.Open(content, limits, text => known.FindExact(text) is not null);

    internal static FileReading ReadMail(byte[] content, KnownSkus known, ReadHints? hints, ReadLimits limits) =>
        new MailReader(known, hints ?? new(), limits).Read(MailFile.Open(content));

    /// <param name="place">Null for a file that came by itself.</param>
    internal static FileReading ReadFile(
        TabularFile file,
        KnownSkus known,
        ReadHints? hints,
        ReadLimits limits,
        Placement? place = null
    )
    {
        hints ??= new ReadHints();
        var candidates = file.Candidates(hints.Sheet);
        var sheetNames = file.Samples()
            .Where(sheet => !sheet.Hidden || candidates.Contains(sheet))
            .Select(sheet => sheet.Name)
            .OfType<string>()
            .ToList();
        try
        {
            var extractor = new Extractor(file, known, hints, limits, place ?? new Placement(0, null));
            var extraction = extractor.Extract(candidates, sheetNames);
            if (place is not null)
            {
                hints = WithOwnCorrections(hints, place, extraction);
            }

            var order = new OrderBuilder(extraction, hints);
            order.Match(known.Matcher);
            var evidence = EvidenceOf(file, extraction, known, hints);
            Audit(evidence, order.Doubts);
            order.ApplyHabits(known);
            return new FileReading(order.Build() with { Reference = file.Reference }, evidence.Rows);
        }
        catch (InputException refusal) when (refusal.Choices is not null || sheetNames.Count > 1)
        {
            refusal.Choices = new ReadingChoices(sheetNames, refusal.Choices?.Columns ?? []);
            throw;
        }
        catch (OverflowException error)
        {
            throw new InputException("amountTooLarge", "The quantities are too large to calculate. Check them.", error);
        }
    }

    private static void Audit(Evidence evidence, DoubtList doubts)
    {
        evidence.Lines.AddRange(Auditor.Unaccounted(evidence));
        Auditor.Check(evidence, doubts);
    }

    // The others are for the rows of the mail's other files.
    private static ReadHints WithOwnCorrections(ReadHints hints, Placement place, Extraction extraction)
    {
        var lastRow = extraction.Sheets[^1].Rows[^1].Number;
        var own = hints.Corrections?.Where(correction => correction.Row > place.Offset && correction.Row <= lastRow);
        return hints with { Corrections = own?.ToList() };
    }

    private static Evidence EvidenceOf(TabularFile file, Extraction extraction, KnownSkus known, ReadHints hints)
    {
        var rows = extraction.Sheets.SelectMany(sheet => sheet.Rows).ToList();
        return new Evidence(rows, extraction.Lines, extraction.Titles, extraction.Headers, known, hints)
        {
            Separator = file.Separator,
            SheetNames = extraction.Sheets.Select(sheet => sheet.Sheet.Name).OfType<string>().ToList(),
            SheetsLeftOut = extraction.SheetsLeftOut.ConvertAll(sheet => sheet.Name!),
            Flaws = NumberedSheets.FlawsIn(file, extraction.Sheets),
        };
    }
}
