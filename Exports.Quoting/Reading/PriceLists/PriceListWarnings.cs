using Exports.Quoting.Orders;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>What a seller should know about how their list was read.</summary>
internal sealed class PriceListWarnings(
    ListContext list,
    List<SheetLoader> sheets,
    ProductCollector collector,
    NoteRegister notes
)
{
    private const int MostFlaws = 10;

    private readonly List<string> warnings = [];

    public List<string> Describe(string currency)
    {
        foreach (var flaw in list.File.Flaws.Take(MostFlaws))
        {
            warnings.Add(Texts.English.Of(flaw.Code, $"row {flaw.Row}", [flaw.Argument]));
        }

        DescribeRows();
        DescribeColumns();
        DescribeNotes();
        DescribeFile(currency);
        return warnings;
    }

    private void DescribeRows()
    {
        if (list.Faults.Count > 0)
        {
            warnings.Add(
                $"Set aside: {Wording.Count(list.Faults.Count, "fault")}, leaving {Wording.Count(collector.SetAside, "SKU")} without a price."
            );
        }

        if (collector.Zeros > 0 && list.Mapping.ZeroMeans is null)
        {
            var effect = collector.ZeroGuess == ZeroMeaning.Free ? "quoted as free" : "taken for no price";
            warnings.Add(
                $"A price of 0, in {Wording.Count(collector.Zeros, "row")}, is {effect}, with a doubt. Say what it means as zeroMeans."
            );
        }

        if (list.OtherCurrencyRows > 0)
        {
            warnings.Add($"{Wording.Count(list.OtherCurrencyRows, "row")} in other currencies left out.");
        }

        // A filter left switched on must not take products off sale.
        if (list.HiddenRows > 0)
        {
            warnings.Add($"{Wording.Count(list.HiddenRows, "hidden row")} loaded with the rest.");
        }
    }

    private void DescribeColumns()
    {
        var layouts = sheets.SelectMany(sheet => sheet.Layouts).Distinct().ToList();
        var columns = layouts.SelectMany(layout => layout.Columns).Where(column => !column.IsNamed).ToList();
        var unclear = layouts
            .SelectMany(layout => layout.Unclear.Where(entry => layout.Sample.Any(entry.Affects)))
            .Select(entry => entry.Column)
            .ToList();
        if (unclear.Count > 0)
        {
            warnings.Add(
                $"These columns may bear on prices and were not understood: {Names(unclear)}. Quotes that use such a row have a doubt, until you map or ignore them."
            );
        }

        var ignored = columns
            .Except(unclear)
            .Where(column => column.Field is PriceField.Ignored or PriceField.Unclear)
            .ToList();
        if (ignored.Count > 0)
        {
            warnings.Add($"These columns were ignored: {Names(ignored)}.");
        }

        var fractions = columns.FindAll(HoldsRatesAsFractions);
        if (fractions.Count > 0)
        {
            warnings.Add($"The rates in {Names(fractions)} were read as fractions: 0.2 is 20 percent.");
        }

        foreach (var price in layouts.Select(layout => layout.Price).DistinctBy(column => column.Name))
        {
            if (price.Header.Scale is { } scale)
            {
                warnings.Add($"As its header says, {Wording.Quoted(price.Name)} was multiplied by {scale.Plain()}.");
            }
        }

        if (sheets.SelectMany(sheet => sheet.Tables).Any(table => table.IncludesTax))
        {
            warnings.Add(
                "The prices include tax. Quotes show them without it and add it at the end, at the row's rate or else your default."
            );
        }
    }

    private void DescribeNotes()
    {
        if (notes.Doubted.Count > 0)
        {
            warnings.Add(
                $"These notes may bear on prices and were not applied: {InFull(notes.Doubted)}. Quotes that use the rows concerned have a doubt, until you ignore the note as you would a column."
            );
        }

        if (notes.Applied.Count > 0)
        {
            warnings.Add($"These notes were applied to the prices: {InFull(notes.Applied)}.");
        }

        foreach (var sheet in sheets)
        {
            if (sheet.Notes.Basis is { Count: not 1 } basis)
            {
                var place = sheet.Tables[0].Sheet is { } name ? $"on {Wording.Quoted(name)} " : "";
                warnings.Add($"As a title or note says, the prices {place}are for {basis.Count.Plain()} units.");
            }
        }
    }

    private void DescribeFile(string currency)
    {
        if (list.Sheets.PassedOver.Count > 0)
        {
            var names = Wording.QuotedList(list.Sheets.PassedOver.Select(sheet => sheet.Name!));
            warnings.Add($"These sheets were not loaded, since they show no SKUs with prices: {names}.");
        }

        var rowsAbove = list.Sheets.Chosen.Sum(CountPricesAboveHeader);
        if (rowsAbove > 0)
        {
            warnings.Add($"{Wording.Count(rowsAbove, "row")} with figures above the header not loaded.");
        }

        if (list.Mapping.Currency is { } said && said != currency)
        {
            warnings.Add($"The file gives its prices in {currency}, not in {said}.");
        }

        if (list.File.Text is { IsGuess: true } text)
        {
            warnings.Add(
                $"The encoding was guessed to be {text.Encoding.WebName}. If accents or signs look wrong, save the file as UTF-8."
            );
        }
    }

    private static bool HoldsRatesAsFractions(PriceColumn column) =>
        column.Field is PriceField.TaxRate or PriceField.Discount
        && column.HasFractions
        && !column.HasWholes
        && !column.Values[0].Text.EndsWith('%');

    private static int CountPricesAboveHeader(PriceSheet sheet) =>
        sheet
            .Sample.Rows.TakeWhile(row => row.Number < sheet.Table.Header?.Number)
            .Count(row => HeaderFinder.HasFigure(row) && row.Filled.Any(HasDecimals));

    private static bool HasDecimals(Cell cell) =>
        PriceText.Parse(cell).Roughly is { } amount && !decimal.IsInteger(amount);

    // Every one, however many: a seller looks here for the column that they miss.
    private static string Names(IEnumerable<PriceColumn> columns) =>
        string.Join(", ", columns.Select(column => Wording.Quoted(column.Name)).Distinct().Take(ReadLimits.MaxColumns));

    // Not shortened, since a note is ignored by its whole name.
    private static string InFull(IEnumerable<string> notes) => string.Join(", ", notes.Select(note => $"\"{note}\""));
}
