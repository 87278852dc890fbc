using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;
using Exports.Quoting.Reading.Audit;
using Exports.Quoting.Reading.Columns;
using Exports.Quoting.Reading.Entries;
using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Mails;
using Exports.Quoting.Reading.Outline;
using Exports.Quoting.Reading.Tables;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Orders;

internal sealed record FileReading(Order Order, IReadOnlyList<Row> Rows);

/// <summary>Reads a customer's parts list as their tool saved it, and says where it is unsure.</summary>
public static class OrderReader
{
    /// <param name="prices">Guides the choice of sheet and columns. Null when prices are remote: header words then decide.</param>
    /// <exception cref="InputException">The file cannot be read, or its columns cannot be settled.</exception>
    public static Order Read(byte[] content, PriceBook? prices, ReadHints? hints = null, ReadLimits? limits = null)
    {
        var known = Known(prices, hints);
        limits ??= ReadLimits.Order;
        return (
            MailFile.Is(content)
                ? ReadMail(content, known, hints, limits)
                : ReadFile(Open(content, known, limits), known, hints, limits)
        ).Order;
    }

    /// <summary>Reads a scan's transcript as any other table. The order always has a doubt.</summary>
    /// <exception cref="InputException">Its columns cannot be settled.</exception>
    public static Order ReadTranscript(Transcript transcript, PriceBook? prices, ReadHints? hints = null) =>
        ReadFile(new TranscriptFile(transcript), Known(prices, hints), hints, ReadLimits.Order).Order;

    internal static KnownSkus Known(PriceBook? prices, ReadHints? hints) =>
        new(hints?.PartNumbers is { Count: > 0 } own ? prices?.Knowing(own) : prices);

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
        var candidates = file.Candidates(hints?.Sheet);
        List<string> sheetNames =
        [
            .. file.Samples()
                .Where(sheet => !sheet.Hidden || candidates.Contains(sheet))
                .Select(sheet => sheet.Name)
                .OfType<string>(),
        ];
        try
        {
            return Read(file, candidates, sheetNames, known, hints ?? new(), limits, place);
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

    private static FileReading Read(
        TabularFile file,
        IReadOnlyList<SheetSample> candidates,
        List<string> sheetNames,
        KnownSkus known,
        ReadHints hints,
        ReadLimits limits,
        Placement? place
    )
    {
        var reader = new SheetReader(known, hints, file.Separator);
        var withParts = SheetChooser.WithParts(candidates, reader, known);
        var chosen = hints.Sheet == ReadHints.AllSheets ? [.. withParts.OrderBy(sheet => sheet.Index)] : withParts[..1];
        var pages = NumberedSheets.Load(file, chosen, limits, place?.Offset ?? 0);
        if (place is not null && hints.Corrections is { } corrections)
        {
            hints = hints with
            {
                Corrections =
                [
                    .. corrections.Where(correction =>
                        correction.Row > place.Offset && correction.Row <= pages[^1].Rows[^1].Number
                    ),
                ],
            };
        }

        var readings = pages.ConvertAll(page =>
            ReadOrLeaveUnpriced(reader, page.Rows, mustRead: page.Sheet == withParts[0])
        );

        if (
            pages.Sum(page => page.Rows.Count)
                - readings[0].Titles.Count
                - (readings[0].Main?.Table.HeaderRows.Count ?? 0)
            > limits.MaxRows
        )
        {
            throw limits.TooManyRows();
        }

        var (entries, titles) = (
            new List<Entry>(readings.Sum(reading => reading.Entries.Count)),
            new Dictionary<int, string>()
        );
        foreach (var (page, reading) in pages.Zip(readings))
        {
            titles[entries.Count] = string.Join(' ', reading.Titles.Select(row => row.Line).Prepend(page.Sheet.Name));

            // Only the first sheet's titles and header stand above "the" header, and go unlisted.
            var top =
                page.Offset == 0
                    ? []
                    : reading
                        .Titles.Concat(reading.Headers)
                        .Where(row => row.Number > page.Offset && row.Number <= reading.Main?.Table.Header?.Number);
            entries.AddRange(top.Select(row => Entry.Note(row)).Concat(reading.Entries));
        }

        Summaries.Skip(entries, titles);
        var main = readings.Select(reading => reading.Main).FirstOrDefault(layout => layout is not null);
        var source = SourceOf(file, pages, main, sheetNames) with
        {
            Parts = (place ?? new(0, null)).PartsOf(file, pages, hints.Texts),
        };
        var order = new OrderBuilder(source, entries, hints, known);
        order.Note(NoteCode.Regrouped, [.. readings.SelectMany(reading => reading.Regrouped)]);
        if (main is { Quantity: null, Designators: { } designators })
        {
            order.Note(NoteCode.DesignatorsCounted, null, Wording.Quoted(designators.Name));
        }

        var evidence = new Evidence(
            [.. pages.SelectMany(page => page.Rows)],
            entries,
            [.. readings.SelectMany(reading => reading.Titles)],
            [.. readings.SelectMany(reading => reading.Headers)],
            known,
            hints
        )
        {
            Separator = file.Separator,
            SheetNames = [.. chosen.Select(sheet => sheet.Name).OfType<string>()],
            SheetsLeftOut = [.. withParts.Except(chosen).Select(sheet => sheet.Name!)],
            Flaws = NumberedSheets.FlawsIn(file, pages),
        };
        entries.AddRange(Auditor.Unaccounted(evidence));
        Auditor.Check(evidence, order.Doubts);
        return new(order.Build() with { Reference = file.Reference }, evidence.Rows);
    }

    private static SheetReading ReadOrLeaveUnpriced(SheetReader reader, List<Row> rows, bool mustRead)
    {
        try
        {
            return reader.Read(rows);
        }
        catch (InputException) when (!mustRead)
        {
            return new(rows.ConvertAll(row => Entry.Unpriced(row, FaultCode.UnclearColumns)), [], [], null, []);
        }
    }

    private static OrderSource SourceOf(
        TabularFile file,
        List<NumberedSheet> pages,
        Layout? main,
        List<string> sheetNames
    ) =>
        new(
            file.Format,
            file.Text?.Encoding.WebName,
            main is null ? null : file.Separator?.ToString(),
            pages is [var only] ? only.Sheet.Name : ReadHints.AllSheets,
            main?.Table.Header is { Number: > 0 } header ? header.Number : null,
            main?.Sku.Name ?? TypedColumns.Sku,
            main is null ? TypedColumns.Quantity : main.Quantity?.Name,
            sheetNames,
            main is null ? [TypedColumns.Sku, TypedColumns.Quantity] : Column.Choices(main.Columns)
        );
}
