using Exports.Quoting.Reading.Files;

namespace Exports.Quoting.Reading.PriceLists;

internal sealed record ListTally(int HiddenRows, int OtherCurrencyRows, int Zeros, int Faults, int SetAside);

/// <summary>What a seller should know about how their list was read.</summary>
internal static class PriceListWarnings
{
    public static IEnumerable<string> OfRows(ListTally tally, ZeroMeaning? zeroGuess)
    {
        if (tally.Faults > 0)
        {
            yield return $"Set aside: {Wording.Count(tally.Faults, "fault")}, leaving {Wording.Count(tally.SetAside, "SKU")} without a price.";
        }

        if (tally.Zeros > 0 && zeroGuess is not null)
        {
            var effect = zeroGuess == ZeroMeaning.Free ? "quoted as free" : "taken for no price";
            yield return $"A price of 0, in {Wording.Count(tally.Zeros, "row")}, is {effect}, with a doubt. Say what it means as zeroMeans.";
        }

        if (tally.OtherCurrencyRows > 0)
        {
            yield return $"{Wording.Count(tally.OtherCurrencyRows, "row")} in other currencies left out.";
        }

        // A filter left switched on must not take products off sale.
        if (tally.HiddenRows > 0)
        {
            yield return $"{Wording.Count(tally.HiddenRows, "hidden row")} loaded with the rest.";
        }
    }

    public static IEnumerable<string> OfColumns(List<PriceLayout> layouts, List<ReadTable> tables)
    {
        var columns = layouts.SelectMany(layout => layout.Columns).Where(column => !column.IsNamed).ToList();
        var unclear = layouts
            .SelectMany(layout => layout.Unclear.Where(entry => layout.Sample.Any(entry.BearsOn)))
            .Select(entry => entry.Column)
            .ToList();
        if (unclear.Count > 0)
        {
            yield return $"These columns may bear on prices and were not understood: {Names(unclear)}. Quotes that use such a row have a doubt, until you map or ignore them.";
        }

        if (
            columns.Except(unclear).Where(column => column.Field is PriceField.Ignored or PriceField.Unclear).ToList()
            is [_, ..] ignored
        )
        {
            yield return $"These columns were ignored: {Names(ignored)}.";
        }

        if (
            columns.FindAll(column =>
                column.Field is PriceField.TaxRate or PriceField.Discount
                && column.HasFractions
                && !column.HasWholes
                && !column.Values[0].Text.EndsWith('%')
            )
            is [_, ..] fractions
        )
        {
            yield return $"The rates in {Names(fractions)} were read as fractions: 0.2 is 20 percent.";
        }

        if (tables.Exists(table => table.IncludesTax))
        {
            yield return "The prices include tax. Quotes show them without it and add it at the end, at the row's rate or else your default.";
        }
    }

    public static IEnumerable<string> OfFile(TabularFile file, PriceSheets sheets, string currency)
    {
        if (sheets.PassedOver.Count > 0)
        {
            yield return $"These sheets were not loaded, since they show no SKUs with prices: {Wording.QuotedList(sheets.PassedOver)}.";
        }

        foreach (var sheet in sheets.Chosen.Where(sheet => sheet.Notes.Basis is not null))
        {
            yield return $"As a title or note says, the prices {(sheet.Sample.Name is { } name ? $"on {Wording.Quoted(name)} " : "")}are for {sheet.Notes.Basis!.Count.Plain()} units.";
        }

        if (
            sheets.Chosen.Sum(sheet =>
                sheet.Sample.Rows.TakeWhile(row => row.Number < sheet.Table.Header?.Number).Count(IsPricedLike)
            )
            is > 0
                and var above
        )
        {
            yield return $"{Wording.Count(above, "row")} with figures above the header not loaded.";
        }

        if (sheets.Mapping.Currency is { } said && said != currency)
        {
            yield return $"The file gives its prices in {currency}, not in {said}.";
        }

        if (file.Text is { IsGuess: true } text)
        {
            yield return $"The encoding was guessed to be {text.Encoding.WebName}. If accents or signs look wrong, save the file as UTF-8.";
        }
    }

    private static bool IsPricedLike(Row row) =>
        HeaderFinder.HasFigure(row)
        && row.Filled.Any(cell => PriceText.Parse(cell).Roughly is { } amount && !decimal.IsInteger(amount));

    // Every one, however many: a seller looks here for the column that they miss.
    private static string Names(IEnumerable<PriceColumn> columns) =>
        string.Join(", ", columns.Select(column => Wording.Quoted(column.Name)).Distinct().Take(ReadLimits.MaxColumns));
}
