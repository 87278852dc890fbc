using NPOI.SS.UserModel;

namespace Exports.Functions.Tests.Reading;

/// <summary>A random clean order, and the ways in which people disturb one without changing what it asks for.</summary>
internal sealed class UntidyOrder
{
    private static readonly string[] OnSale = ["AB-100", "CD-200", "EF-300"];

    private readonly Random random;
    private readonly List<string> header;
    private readonly List<List<string>> rows;
    private readonly List<string> above = [];
    private readonly List<string> below = [];

    public UntidyOrder(Random random)
    {
        this.random = random;
        header =
        [
            Pick("Part", "SKU", "Item code", "Artikelnummer"),
            Pick("Qty", "Quantity", "Menge", "Required"),
            Pick("Notes", "Remarks"),
        ];
        rows =
        [
            .. Enumerable
                .Range(0, random.Next(2, 7))
                .Select(_ => new List<string> { Pick(OnSale), $"{24 * random.Next(1, 40)}", "" }),
        ];
        Wanted = rows.AggregateBy(row => row[0], 0m, (sum, row) => sum + Count(row)).ToDictionary();
    }

    public Dictionary<string, decimal> Wanted { get; }

    public List<string> Applied { get; } = [];

    public void Disturb()
    {
        (string Name, Action<List<string>> Apply)[] ways =
        [
            ("dozens", row => row[1] = $"{Count(row) / 12} {Pick("doz", "dozen")}"),
            ("packs", row => row[1] = $"{Count(row) / 6} {Pick("boxes of ", "packs of ", "x")}6"),
            ("spares", row => row[1] = $"{Count(row) - 2}+2 spare"),
            ("spares in a note", row => (row[1], row[2]) = ($"{Count(row) - 2}", "plus 2 spare")),
            ("unit in a note", row => (row[1], row[2]) = ($"{Count(row) / 12}", "dozen")),
            ("struck number", row => row[1] = $"~{random.Next(1, 99)}~{row[1]}"),
            ("other dash", row => row[0] = row[0].Replace('-', '–')),
            ("in a description", row => row[0] = Pick($"Acme {row[0]}", $"Zinc part ({row[0]})")),
            ("typed", row => (row[0], row[1]) = ($"{row[1]} x {row[0]}", "")),
            ("ditto", row => Split(row, Pick("〃", "ditto"))),
            ("shifted", row => row.Insert(0, "")),
            ("cancelled", row =>
                Insert(row, "GH-400", "7", Pick("cancelled", "do not quote", "alternative", "no longer needed, sorry"))
            ),
            ("struck row", row => Insert(row, "~GH-400~", "~7~", "")),
            ("hidden row", row => Insert(row, "GH-400", "7", "HIDE")),
            ("heading", row => Insert(row, Pick("FIXINGS", "Section 2", "Spare parts:"), "", "")),
            ("repeated header", row => Insert(row, [.. header])),
            ("blank row", row => Insert(row, "", "", "")),
            ("moved above", row => MoveOut(row, above)),
            ("moved below", row => MoveOut(row, below)),
            ("greeting", _ => above.Insert(0, Pick("Hello", "Order 8851 of 3 March", "Please quote the following:"))),
            ("sign-off", _ => below.AddRange(["", "Best regards", "Purchasing", "Tel 555 0100"])),
            ("history", _ => below.AddRange(["On Monday you wrote:", "> 9 x AB-100"])),
            ("decoy", _ => AddColumn(Pick("In stock", "Case qty", "MOQ", "Qty per unit", "Qty shipped"))),
            ("summary", _ => rows.AddRange([
                    ["", "", ""],
                    ["Summary", "", ""],
                    [.. header],
                    .. Wanted.Select(line => new List<string> { line.Key, $"{line.Value}", "" }),
                ])),
            ("for two builds", _ => Halve()),
        ];
        var (name, apply) = Pick(ways);
        if (!Applied.Contains(name) && !Applied.Contains("summary") && rows.FindAll(IsClean) is [_, ..] clean)
        {
            Applied.Add(name);
            apply(Pick([.. clean]));
        }
    }

    public string Describe() => string.Join('\n', Lines().Select(cells => string.Join(" | ", cells)));

    public byte[] Save()
    {
        if (
            Applied.Exists(name => name.StartsWith("struck", StringComparison.Ordinal) || name == "hidden row")
            || random.Next(4) == 0
        )
        {
            return Workbooks.Write("xlsx", workbook =>
                Array.ForEach(
                    [.. workbook.Sheet("Order", [.. Lines().Select(cells => cells.ToArray<object?>())]).Cast<IRow>()],
                    Style
                )
            );
        }

        var separator = Pick(",", ";", "\t");
        string Quoted(string cell) => cell.Contains(separator, StringComparison.Ordinal) ? $"\"{cell}\"" : cell;
        return QuickQuote.Bytes(
            string.Join('\n', Lines().Select(cells => string.Join(separator, cells.Select(Quoted))))
        );
    }

    public byte[] SaveTyped()
    {
        var spelling = Pick(TypedListTests.Spellings);
        return QuickQuote.Bytes(
            string.Join(
                '\n',
                rows.Select(row =>
                    TypedListTests.Spell(
                        random.Next(3) == 0 ? Pick(TypedListTests.Spellings) : spelling,
                        row[0],
                        row[1]
                    )
                )
            )
        );
    }

    private List<List<string>> Lines() =>
        [
            .. above.Select(line => new List<string> { line }),
            header,
            .. rows,
            .. below.Select(line => new List<string> { line }),
        ];

    // "~10~20" is a struck 10 and a plain 20.
    private static void Style(IRow row)
    {
        foreach (var cell in row.Cells.Where(cell => cell.StringCellValue.StartsWith('~')))
        {
            var parts = cell.StringCellValue.Split('~');
            var font = row.Sheet.Workbook.CreateFont();
            var text = row.Sheet.Workbook.GetCreationHelper().CreateRichTextString(parts[1] + parts[2]);
            font.IsStrikeout = true;
            text.ApplyFont(0, parts[1].Length, font);
            cell.SetCellValue(text);
        }

        row.ZeroHeight = row.Cells.Exists(cell => cell.StringCellValue == "HIDE");
    }

    private static int Count(List<string> row) => int.Parse(row[1], System.Globalization.CultureInfo.InvariantCulture);

    private static bool IsClean(List<string> row) =>
        OnSale.Contains(row[0]) && row[1].All(char.IsAsciiDigit) && row[2].Length == 0 && Count(row) % 12 == 0;

    private void Insert(List<string> before, params List<string> cells) => rows.Insert(rows.IndexOf(before), cells);

    private void Split(List<string> row, string ditto)
    {
        Insert(row, row[0], $"{Count(row) - 5}", "north");
        (row[0], row[1]) = (ditto, "5");
    }

    private void MoveOut(List<string> row, List<string> lines)
    {
        lines.Insert(0, $"Also {row[1]} x {row[0]}");
        rows.Remove(row);
    }

    private void AddColumn(string name)
    {
        rows.ForEach(row => row.Add(row[1].Length == 0 ? "" : $"{random.Next(1, 500)}"));
        header.Add(name);
    }

    private void Halve()
    {
        above.Insert(0, Pick("Per machine; we build 2 machines", "Number of kits: 2", "For 2 boards"));
        rows.FindAll(IsClean).ForEach(row => row[1] = $"{Count(row) / 2}");
    }

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
}
