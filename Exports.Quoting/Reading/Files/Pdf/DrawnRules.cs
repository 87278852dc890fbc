using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;

namespace Exports.Quoting.Reading.Files.Pdf;

/// <summary>The straight lines and edges that a page draws.</summary>
internal sealed class DrawnRules
{
    private const double Thin = 1.5;
    private const double ShortestRule = 4;

    public DrawnRules(Page page, Direction direction)
    {
        var figures = page.Paths.Where(path => path.IsStroked || path.IsFilled).SelectMany(path => path);
        foreach (var figure in figures.Where(IsStraight))
        {
            AddFigure(EdgesOf(figure, direction));
        }
    }

    public List<Rule> Level { get; } = [];

    public List<Rule> Upright { get; } = [];

    /// <summary>The level rules that are no edge of a box. They may strike text out.</summary>
    public List<Rule> Hairlines { get; } = [];

    private static bool IsStraight(PdfSubpath figure) =>
        !figure.Commands.Any(command => command is PdfSubpath.BezierCurve);

    private static List<Edge> EdgesOf(PdfSubpath figure, Direction direction)
    {
        var edges = figure
            .Commands.OfType<PdfSubpath.Line>()
            .Select(line => new Edge(direction.TurnUpright(line.From), direction.TurnUpright(line.To)))
            .ToList();

        // A box's last side is implied.
        if (figure.IsClosed() && edges.Count is 3 or 4)
        {
            edges.Add(new Edge(edges[^1].To, edges[0].From));
        }

        return edges;
    }

    private void AddFigure(List<Edge> edges)
    {
        if (edges.Count == 0)
        {
            return;
        }

        var isHairline = edges.Max(edge => edge.Bottom) - edges.Min(edge => edge.Top) <= Thin;
        foreach (var edge in edges)
        {
            var width = edge.Right - edge.Left;
            var height = edge.Bottom - edge.Top;
            if (height <= Thin && width >= ShortestRule)
            {
                var rule = new Rule(edge.From.Y, edge.Left, edge.Right);
                Level.Add(rule);
                if (isHairline)
                {
                    Hairlines.Add(rule);
                }
            }
            else if (width <= Thin && height >= ShortestRule)
            {
                Upright.Add(new Rule(edge.From.X, edge.Top, edge.Bottom));
            }
        }
    }

    private readonly record struct Edge(PdfPoint From, PdfPoint To)
    {
        public double Left => Math.Min(From.X, To.X);

        public double Right => Math.Max(From.X, To.X);

        public double Top => Math.Min(From.Y, To.Y);

        public double Bottom => Math.Max(From.Y, To.Y);
    }
}
