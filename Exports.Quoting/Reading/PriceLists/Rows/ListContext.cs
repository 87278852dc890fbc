using Exports.Quoting.Reading.Files;

namespace Exports.Quoting.Reading.PriceLists;

/// <summary>What the sheets and rows of one file share while it is read.</summary>
internal sealed class ListContext(TabularFile file, PriceListOptions options, PriceSheets sheets)
{
    public TabularFile File => file;

    public PriceSheets Sheets => sheets;

    public PriceListMapping Mapping => sheets.Mapping;

    public DateOnly? Today => options.Today;

    public WritingHabits Habits { get; } = new(file, sheets);

    public PriceListFaults Faults { get; } = new();

    public CurrencyTally Currencies { get; } = new();

    public int RowCount { get; private set; }

    public int HiddenRows { get; private set; }

    public int OtherCurrencyRows { get; set; }

    /// <summary>The rows of the sheets before the current one, empty rows too.</summary>
    public int RowOffset { get; set; }

    public void Count(Row row)
    {
        RowCount++;
        if (RowCount > options.Limits.MaxRows)
        {
            throw options.Limits.TooManyRows();
        }

        if (row.Hidden)
        {
            HiddenRows++;
        }
    }
}
