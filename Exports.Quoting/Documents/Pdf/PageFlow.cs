using System.Text.RegularExpressions;

namespace Exports.Quoting.Documents.Pdf;

/// <param name="Bottom">From the foot of the page, as PDF has it.</param>
internal sealed record PageLink(int Page, double Left, double Bottom, double Width, double Height, string Url);

/// <summary>A cursor that moves down the page and on to the next. Finished pages are kept only compressed.</summary>
internal sealed partial class PageFlow
{
    public const double Margin = 44;
    private const double FooterHeight = 58;

    private readonly List<byte[]> finished = [];

    public PageFlow(PaperSize paper, bool isJapanese)
    {
        Size = paper == PaperSize.Letter ? (612, 792) : (595.28, 841.89);
        Page = new PageContent(Size.Height, Glyphs, isJapanese);
    }

    public (double Width, double Height) Size { get; }

    public UsedGlyphs Glyphs { get; } = new();

    public PageContent Page { get; }

    public List<PageLink> Links { get; } = [];

    public double Y { get; set; } = Margin;

    public double Right => Size.Width - Margin;

    public double Width => Size.Width - (2 * Margin);

    /// <summary>Draws at the top of each new page: a table's header, while there is a table.</summary>
    public Action? Repeat { get; set; }

    /// <summary>Starts a new page unless this much room is left.</summary>
    public void Reserve(double height)
    {
        if (Y + height > Size.Height - FooterHeight)
        {
            finished.Add(Page.TakeCompressed());
            Y = Margin;
            Repeat?.Invoke();
        }
    }

    public int LinesLeft(double lineHeight) => (int)((Size.Height - FooterHeight - Y) / lineHeight);

    /// <param name="withLinks">Makes web and mail addresses live. Only for the seller's own text.</param>
    public void Paragraph(string text, TextStyle style, double indent = 0, double? width = null, bool withLinks = false)
    {
        foreach (var line in style.Wrap(text, width ?? Width - indent))
        {
            Reserve(style.LineHeight);
            Page.Text(line, Margin + indent, Y + style.Size, style);
            foreach (var shown in withLinks ? Address().Matches(line) : Enumerable.Empty<Match>())
            {
                // The line may hold only the start of a long one.
                var whole = Address().Match(text, text.IndexOf(shown.Value, StringComparison.Ordinal)).Value;
                var url =
                    whole.Contains("://", StringComparison.Ordinal) ? whole
                    : whole.Contains('@', StringComparison.Ordinal) ? $"mailto:{whole}"
                    : $"https://{whole}";
                AddLink(
                    Margin + indent + style.Width(line.AsSpan(0, shown.Index)),
                    style.Width(shown.Value),
                    style,
                    url
                );
            }

            Y += style.LineHeight;
        }
    }

    public void Link(string text, string url, TextStyle style)
    {
        Reserve(style.LineHeight);
        var width = Math.Min(Width, style.Width(text));
        Page.Box(Margin, Y + style.Size + 1.5, width, 0.5, style.Color);
        AddLink(Margin, width, style, url);
        Paragraph(text, style);
    }

    /// <summary>Ends the last page, and gives each its footer now that their number is known.</summary>
    public List<byte[][]> Finish(Action<int, int> drawFooter)
    {
        finished.Add(Page.TakeCompressed());
        var pages = new List<byte[][]>();
        foreach (var body in finished)
        {
            drawFooter(pages.Count + 1, finished.Count);
            pages.Add([body, Page.TakeCompressed()]);
        }

        return pages;
    }

    private void AddLink(double left, double width, TextStyle style, string url) =>
        Links.Add(new(finished.Count, left, Size.Height - Y - style.LineHeight, width, style.LineHeight, url));

    [GeneratedRegex(@"(https?://|\bwww\.)[!-~]*[A-Za-z0-9/]|[A-Za-z0-9._+-]+@[A-Za-z0-9-]+(\.[A-Za-z0-9-]+)+")]
    private static partial Regex Address();
}
