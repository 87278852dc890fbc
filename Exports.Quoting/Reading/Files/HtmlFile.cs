using System.Text;
using System.Text.RegularExpressions;
using AngleSharp.Dom;
using AngleSharp.Html.Dom;
using AngleSharp.Html.Parser;
using Exports.Quoting.Orders;

namespace Exports.Quoting.Reading.Files;

/// <summary>A web page or a mail's HTML, often named .xls: its tables' rows, and a row for each line of text around them. Nothing is fetched or run.</summary>
internal sealed partial class HtmlFile : TabularFile
{
    private const int MaxDepth = 200;
    private const int MaxTags = 1_500_000;

    private readonly List<Row> rows = [];
    private readonly StringBuilder line = new();
    private int number;

    public HtmlFile(DecodedText text)
    {
        Text = text;
        using var reader = text.Open();
        var html = reader.ReadToEnd();
        RefuseExcess(html);
        using var document = new HtmlParser().ParseDocument(html);
        if (
            document
                .QuerySelectorAll("style")
                .Any(style => style.TextContent.Contains("line-through", StringComparison.OrdinalIgnoreCase))
        )
        {
            Flaws.Add(new(DoubtCode.UnseenFormatting));
        }

        if (CutText.IsCutHtml(html))
        {
            Flaws.Add(new Flaw(DoubtCode.CutShort));
        }

        Walk(document.DocumentElement, "");
        EndLine("");
    }

    public override string Format => "html";

    public override DecodedText Text { get; }

    protected override IEnumerable<Sheet> Sheets() => [new Sheet(null, false, rows)];

    // The parser holds the whole tree, and slows with the square of its depth.
    private static void RefuseExcess(string html)
    {
        var depth = 0;
        foreach (
            var tag in NestingTag().EnumerateMatches(html.AsSpan().Count('<') <= MaxTags ? html : throw TooComplex())
        )
        {
            depth = Math.Max(0, depth + (html[tag.Index + 1] == '/' ? -1 : 1));
            if (depth > MaxDepth)
            {
                throw TooComplex();
            }
        }
    }

    private static InputException TooComplex() =>
        new(
            "tooComplex",
            $"The HTML has more than {Wording.Count(MaxTags, "tag")}, or nests them more than {MaxDepth} deep. Save the list as CSV or XLSX."
        );

    private void Walk(INode node, string quoting, int depth = 0)
    {
        switch (node)
        {
            case IText text:
                line.Append(text.ParentElement?.Closest("pre") is null ? Spaces().Replace(text.Data, " ") : text.Data);
                break;
            case IElement element when IsUnseen(element) || IsStruck(element):
                break;

            // A table with tables inside only lays the page out.
            case IHtmlTableElement table
                when table.QuerySelector("table") is null && table.Rows.Any(row => row.Cells.Length > 1):
                EndLine(quoting);
                AddTable(table, quoting);
                break;
            case IElement element:
                var isBlock = BlockName().IsMatch(element.LocalName);
                EndLine(quoting, isBlock);
                var inner = element.LocalName == "blockquote" ? "> " : quoting;
                foreach (var child in depth < MaxDepth ? element.ChildNodes : throw TooComplex())
                {
                    Walk(child, inner, depth + 1);
                }

                EndLine(inner, isBlock);
                break;
        }
    }

    private void EndLine(string quoting, bool ends = true)
    {
        if (!ends)
        {
            return;
        }

        foreach (var text in line.ToString().Split('\n').Where(text => !string.IsNullOrWhiteSpace(text)))
        {
            rows.AddRange(Row.Unsplit(++number, quoting + text.Trim()) is { } row ? [row] : []);
        }

        line.Clear();
    }

    private void AddTable(IHtmlTableElement table, string quoting)
    {
        var merges = new Merges([]);
        foreach (var row in table.Rows)
        {
            number++;
            var cells = new List<Cell>();
            var column = 0;
            foreach (var cell in row.Cells)
            {
                while (column < ReadLimits.MaxColumns && merges.Covers(number, column))
                {
                    column++;
                }

                cells.Put(
                    column <= ReadLimits.MaxColumns ? column : throw ReadLimits.TooManyColumns(number),
                    CellOf(cell, IsStruck(row))
                );
                var width = Math.Clamp(cell.ColumnSpan, 1, ReadLimits.MaxColumns);
                if (width > 1 || cell.RowSpan > 1)
                {
                    merges.Add(new(number, number + Math.Max(cell.RowSpan, 1) - 1, column, column + width - 1));
                }

                column = Math.Min(column + width, ReadLimits.MaxColumns);
            }

            merges.Apply(number, cells);
            if (cells.ToRow(number, IsUnseen(row)) is { } read)
            {
                rows.Add(quoting.Length == 0 ? read : read with { Source = quoting + read.Line });
            }
        }
    }

    private static Cell CellOf(IHtmlTableCellElement cell, bool rowIsStruck)
    {
        var kept = rowIsStruck || IsStruck(cell) ? "" : TextOf(cell, withStruck: false, 0);
        var read = string.IsNullOrWhiteSpace(kept)
            ? Cell.Of(TextOf(cell, withStruck: true, 0)).With(Look.Struck)
            : Cell.Of(kept);
        var isBold = cell.LocalName == "th" || cell.FirstElementChild?.LocalName is "b" or "strong";
        return read.With((isBold ? Look.Bold : Look.Plain) | (IsUnseen(cell) ? Look.Hidden : Look.Plain)) with
        {
            Indent = 0,
        };
    }

    private static string TextOf(INode parent, bool withStruck, int depth) =>
        string.Concat(
            (depth < MaxDepth ? parent.ChildNodes : throw TooComplex()).Select(node =>
                node switch
                {
                    IText text => Spaces().Replace(text.Data, " "),
                    IElement element when IsUnseen(element) || (IsStruck(element) && !withStruck) => "",
                    IHtmlInputElement { Type: "text" or "number" } input => $" {input.Value} ",
                    IElement element when BlockName().IsMatch(element.LocalName) =>
                        $"\n{TextOf(element, withStruck, depth + 1)}\n",
                    _ => TextOf(node, withStruck, depth + 1),
                }
            )
        );

    private static bool IsUnseen(IElement element) =>
        element.LocalName is "head" or "script" or "style" or "template"
        || element.HasAttribute("hidden")
        || NoDisplay().IsMatch(element.GetAttribute("style") ?? "");

    private static bool IsStruck(IElement element) =>
        element.LocalName is "s" or "del" or "strike"
        || element.GetAttribute("style")?.Contains("line-through", StringComparison.OrdinalIgnoreCase) == true;

    [GeneratedRegex(@"</?(div|span|table|ul|ol|blockquote|section|b|i|u|em|strong)\b", RegexOptions.IgnoreCase)]
    private static partial Regex NestingTag();

    [GeneratedRegex("^(p|div|br|li|tr|td|th|h[1-6]|blockquote|pre|hr|caption|dt|dd|section)$")]
    private static partial Regex BlockName();

    [GeneratedRegex(@"display\s*:\s*none", RegexOptions.IgnoreCase)]
    private static partial Regex NoDisplay();

    [GeneratedRegex(@"[ \t\r\n]+")]
    private static partial Regex Spaces();
}
