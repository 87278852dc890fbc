using ExcelDataReader;
using Exports.Quoting.Orders;

namespace Exports.Quoting.Reading.Files.Workbooks;

/// <summary>Excel 97–2003. Its reader shows neither strike-through nor errors, so the file is searched for signs of them.</summary>
internal sealed class XlsFile : TabularFile
{
    // The reader visits every cell of a sheet's used range, empty or not.
    private const long MaxUsedRange = 200_000_000;

    private readonly byte[] content;
    private readonly ReadLimits limits;
    private readonly NumberFormats formats = new();

    public XlsFile(byte[] content, ReadLimits limits)
    {
        this.content = content;
        this.limits = limits;
        CountsDaysFrom1904 = content.AsSpan().IndexOf(Date1904Record) >= 0;
        for (var at = 0; at < content.Length; at++)
        {
            if (content[at] is 0x31 or 0x05 or 0x06 && BlindSpotAt(content.AsSpan(at)) is { } code)
            {
                Flaws.Add(new(code));
            }
        }
    }

    public override string Format => "xls";

    // The record Date1904 when it is set, and the start of CalcPrecision, which follows it.
    private static ReadOnlySpan<byte> Date1904Record => [0x22, 0, 2, 0, 1, 0, 0x0E, 0];

    protected override IEnumerable<Sheet> Sheets()
    {
        using var reader = Damage.Guard(() => ExcelReaderFactory.CreateReader(new MemoryStream(content)));
        if (reader.ResultsCount == 0)
        {
            yield break;
        }

        do
        {
            yield return new Sheet(
                reader.Name,
                reader.VisibleState is not (null or "visible"),
                Damage.Bounded(Rows(reader), limits)
            );
        } while (Damage.Guard(reader.NextResult));
    }

    // The records of [MS-XLS]: a Font with fStrikeOut and a usual weight, a BoolErr that is an error, a Formula whose result is one.
    private static DoubtCode? BlindSpotAt(ReadOnlySpan<byte> record) =>
        record switch
        {
            [0x31, 0, > 14 and < 90, 0, _, _, var style, 0, _, _, 0x90 or 0xBC, 1 or 2, < 3, 0, ..]
                when (style & 8) != 0 => DoubtCode.UnseenFormatting,
            [0x05, 0x02, 8, 0, _, _, _, 0, _, _, 0 or 7 or 15 or 23 or 29 or 36 or 42, 1, ..] => DoubtCode.UnseenErrors,
            [0x06, 0, > 21, _, _, _, _, 0, _, _, 2, _, 0 or 7 or 15 or 23 or 29 or 36 or 42, _, _, _, 0xFF, 0xFF, ..] =>
                DoubtCode.UnseenErrors,
            _ => null,
        };

    private IEnumerable<Row> Rows(IExcelDataReader reader)
    {
        if ((long)reader.RowCount * reader.FieldCount > MaxUsedRange)
        {
            throw new InputException(
                "tooManyColumns",
                $"Sheet {Wording.Quoted(reader.Name)} spans {Wording.Count(reader.RowCount, "row")} and {Wording.Count(reader.FieldCount, "column")}. Delete the ones that are not needed."
            );
        }

        var merges = new Merges(
            (reader.MergeCells ?? []).Select(range => new MergedRange(
                range.FromRow + 1,
                range.ToRow + 1,
                range.FromColumn,
                range.ToColumn
            ))
        );
        var looks = Enumerable
            .Range(0, reader.FieldCount)
            .Select(column => reader.GetColumnWidth(column) == 0 ? Look.Hidden : Look.Plain)
            .ToList();
        var cells = new List<Cell>();
        for (var number = 1; reader.Read(); number++)
        {
            cells.Clear();
            cells.AddRange(looks.Select((look, column) => Read(reader, column).With(look)));
            merges.Apply(number, cells);
            if (cells.ToRow(number, hidden: reader.RowHeight == 0) is { } row)
            {
                yield return row;
            }
        }
    }

    private Cell Read(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => Cell.Empty,
            string text => Cell.Of(text),
            double number => formats.FromNumber(number, reader.GetNumberFormatString(column)),
            int number => formats.FromNumber(number, reader.GetNumberFormatString(column)),
            DateTime date => NumberFormats.FromDate(date),
            var other => new Cell(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
        };
}
