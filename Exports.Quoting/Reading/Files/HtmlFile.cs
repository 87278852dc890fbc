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
        var styleSheets = document.QuerySelectorAll("style");
        if (styleSheets.Any(style => style.TextContent.Contains("line-through", StringComparison.OrdinalIgnoreCase)))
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
        if (html.AsSpan().Count('<') > MaxTags)
        {
            throw TooComplex();
        }

        var depth = 0;
        foreach (var tag in NestingTag().EnumerateMatches(html))
        {
            var isClosing = html[tag.Index + 1] == '/';
            depth = isClosing ? Math.Max(0, depth - 1) : depth + 1;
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

    private static INodeList ChildrenOf(INode node, int depth)
    {
        if (depth >= MaxDepth)
        {
            throw TooComplex();
        }

        return node.ChildNodes;
    }

    // A table with tables inside only lays the page out.
    private static bool HoldsData(IHtmlTableElement table) =>
        table.QuerySelector("table") is null && table.Rows.Any(row => row.Cells.Length > 1);

    /// <param name="quoteMark">What a mail's text would have before each line: "> " within a quotation.</param>
    private void Walk(INode node, string quoteMark, int depth = 0)
    {
        if (node is IText text)
        {
            var keepsSpaces = text.ParentElement?.Closest("pre") is not null;
            line.Append(keepsSpaces ? text.Data : Spaces().Replace(text.Data, " "));
            return;
        }

        if (node is not IElement element || IsUnseen(element) || IsStruck(element))
        {
            return;
        }

        if (element is IHtmlTableElement table && HoldsData(table))
        {
            EndLine(quoteMark);
            AddTable(table, quoteMark);
            return;
        }

        var isBlock = BlockName().IsMatch(element.LocalName);
        if (isBlock)
        {
            EndLine(quoteMark);
        }

        var innerMark = element.LocalName == "blockquote" ? "> " : quoteMark;
        foreach (var child in ChildrenOf(element, depth))
        {
            Walk(child, innerMark, depth + 1);
        }

        if (isBlock)
        {
            EndLine(innerMark);
        }
    }

    private void EndLine(string quoteMark)
    {
        foreach (var text in line.ToString().Split('\n').Where(text => !string.IsNullOrWhiteSpace(text)))
        {
            number++;
            if (Row.Unsplit(number, quoteMark + text.Trim()) is { } row)
            {
                rows.Add(row);
            }
        }

        line.Clear();
    }

    private void AddTable(IHtmlTableElement table, string quoteMark)
    {
        var merges = new Merges([]);
        foreach (var element in table.Rows)
        {
            number++;
            var cells = CellsOf(element, merges);
            merges.Apply(number, cells);
            if (cells.ToRow(number, IsUnseen(element)) is { } row)
            {
                rows.Add(quoteMark.Length == 0 ? row : row with { Source = quoteMark + row.Line });
            }
        }
    }

    private List<Cell> CellsOf(IHtmlTableRowElement row, Merges merges)
    {
        var cells = new List<Cell>();
        var column = 0;
        foreach (var cell in row.Cells)
        {
            while (column < ReadLimits.MaxColumns && merges.Covers(number, column))
            {
                column++;
            }

            // Whatever lies beyond the last column is put just after it, where making the row refuses it.
            cells.Put(column, CellOf(cell, IsStruck(row)));
            var width = Math.Clamp(cell.ColumnSpan, 1, ReadLimits.MaxColumns);
            var height = Math.Max(cell.RowSpan, 1);
            if (width > 1 || height > 1)
            {
                merges.Add(new MergedRange(number, number + height - 1, column, column + width - 1));
            }

            column = Math.Min(column + width, ReadLimits.MaxColumns);
        }

        return cells;
    }

    private static Cell CellOf(IHtmlTableCellElement element, bool rowIsStruck)
    {
        var look = Look.Plain;
        var text = rowIsStruck || IsStruck(element) ? "" : TextWithin(element, withStruck: false, 0);
        if (string.IsNullOrWhiteSpace(text))
        {
            text = TextWithin(element, withStruck: true, 0);
            look |= Look.Struck;
        }

        if (element.LocalName == "th" || element.FirstElementChild?.LocalName is "b" or "strong")
        {
            look |= Look.Bold;
        }

        if (IsUnseen(element))
        {
            look |= Look.Hidden;
        }

        return Cell.Of(text).With(look) with
        {
            Indent = 0,
        };
    }

    private static string TextWithin(INode parent, bool withStruck, int depth) =>
        string.Concat(ChildrenOf(parent, depth).Select(child => TextOf(child, withStruck, depth + 1)));

    private static string TextOf(INode node, bool withStruck, int depth) =>
        node switch
        {
            IText text => Spaces().Replace(text.Data, " "),
            IElement element when IsUnseen(element) || (IsStruck(element) && !withStruck) => "",
            IHtmlInputElement { Type: "text" or "number" } input => $" {input.Value} ",
            IElement element when BlockName().IsMatch(element.LocalName) =>
                $"\n{TextWithin(element, withStruck, depth)}\n",
            _ => TextWithin(node, withStruck, depth),
        };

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
