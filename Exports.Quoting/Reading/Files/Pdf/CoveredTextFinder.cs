using UglyToad.PdfPig;
using UglyToad.PdfPig.Content;
using UglyToad.PdfPig.Core;
using UglyToad.PdfPig.Filters;
using UglyToad.PdfPig.Geometry;
using UglyToad.PdfPig.Graphics;
using UglyToad.PdfPig.Graphics.Core;
using UglyToad.PdfPig.Graphics.Operations;
using UglyToad.PdfPig.Outline.Destinations;
using UglyToad.PdfPig.Parser;
using UglyToad.PdfPig.PdfFonts;
using UglyToad.PdfPig.Tokenization.Scanner;
using UglyToad.PdfPig.Tokens;

namespace Exports.Quoting.Reading.Files.Pdf;

/// <summary>
/// Draws a page a second time, for <see cref="CoveredText"/>. The library's own page has letters and paths in two
/// lists, which say neither what lies on top nor what was clipped.
/// </summary>
internal sealed class CoveredTextFinder(
    IPdfTokenScanner scanner,
    IResourceStore resources,
    ILookupFilterProvider filters,
    IPageContentParser parser,
    ParsingOptions options
) : BasePageFactory<CoveredText>(scanner, resources, filters, parser, options)
{
    protected override CoveredText ProcessPage(
        int pageNumber,
        DictionaryToken dictionary,
        NamedDestinations namedDestinations,
        MediaBox mediaBox,
        CropBox cropBox,
        UserSpaceUnit userSpaceUnit,
        PageRotationDegrees rotation,
        TransformationMatrix initialMatrix,
        IReadOnlyList<IGraphicsStateOperation> operations
    )
    {
        var painter = new Painter(this, pageNumber, cropBox, userSpaceUnit, rotation, initialMatrix);
        return painter.Process(pageNumber, operations);
    }

    /// <summary>A clipping path counts as the rectangle around it, and only upright rectangles count as covers.</summary>
    private sealed class Painter(
        CoveredTextFinder finder,
        int pageNumber,
        CropBox cropBox,
        UserSpaceUnit unit,
        PageRotationDegrees rotation,
        TransformationMatrix initialMatrix
    )
        : BaseStreamProcessor<CoveredText>(
            pageNumber,
            finder.ResourceStore,
            finder.PdfScanner,
            finder.PageContentParser,
            finder.FilterProvider,
            cropBox,
            unit,
            rotation,
            initialMatrix,
            finder.ParsingOptions
        )
    {
        // In parts of the font's size, above the baseline.
        private const double MiddleOfLetter = 0.3;

        // A thinner box is a rule, or strikes text out.
        private const double ThinnestCover = 3;
        private const double Tolerance = 0.1;

        private readonly CoveredText text = new();
        private readonly Stack<Area> savedClips = [];
        private readonly List<PdfPoint> path = [];
        private Area clip = new(double.MinValue, double.MinValue, double.MaxValue, double.MaxValue);

        public override CoveredText Process(int pageNumberCurrent, IReadOnlyList<IGraphicsStateOperation> operations)
        {
            CloneAllStates();
            ProcessOperations(operations);
            return text;
        }

        public override void PushState()
        {
            base.PushState();
            savedClips.Push(clip);
        }

        public override void PopState()
        {
            base.PopState();
            if (savedClips.TryPop(out var saved))
            {
                clip = saved;
            }
        }

        public override void RenderGlyph(
            IFont font,
            CurrentGraphicsState currentState,
            double fontSize,
            double pointSize,
            int code,
            string unicode,
            long currentOffset,
            in TransformationMatrix renderingMatrix,
            in TransformationMatrix textMatrix,
            in TransformationMatrix transformationMatrix,
            CharacterBoundingBox characterBoundingBox
        )
        {
            var inGlyph = new PdfPoint(characterBoundingBox.Width / 2, MiddleOfLetter);
            var onPage = transformationMatrix.Transform(textMatrix.Transform(renderingMatrix.Transform(inGlyph)));
            text.AddLetter(unicode, onPage, pointSize, isClipped: !clip.Contains(onPage));
        }

        public override void MoveTo(double x, double y) => AddPoint(x, y);

        public override void LineTo(double x, double y) => AddPoint(x, y);

        public override void BezierCurveTo(double x2, double y2, double x3, double y3)
        {
            AddPoint(x2, y2);
            AddPoint(x3, y3);
        }

        public override void BezierCurveTo(double x1, double y1, double x2, double y2, double x3, double y3)
        {
            AddPoint(x1, y1);
            BezierCurveTo(x2, y2, x3, y3);
        }

        public override void Rectangle(double x, double y, double width, double height)
        {
            AddPoint(x, y);
            AddPoint(x + width, y);
            AddPoint(x + width, y + height);
            AddPoint(x, y + height);
        }

        public override void ModifyClippingIntersect(FillingRule clippingRule)
        {
            if (path.Count > 0)
            {
                clip = clip.Intersect(Area.Around(path));
            }
        }

        public override void FillPath(FillingRule fillingRule, bool close)
        {
            if (IsOpaque() && PathAsBox() is { } box)
            {
                text.AddBox(box.Intersect(clip));
            }

            path.Clear();
        }

        public override void FillStrokePath(FillingRule fillingRule, bool close) => FillPath(fillingRule, close);

        public override void StrokePath(bool close) => path.Clear();

        public override void EndPath() => path.Clear();

        public override void ClosePath() => path.Clear();

        public override PdfPoint? CloseSubpath() => null;

        public override void BeginSubpath() { }

        public override void BeginMarkedContent(
            NameToken name,
            NameToken? propertyDictionaryName,
            DictionaryToken? properties
        ) { }

        public override void EndMarkedContent() { }

        public override void PaintShading(NameToken shadingName) { }

        protected override void RenderXObjectImage(XObjectContentRecord xObjectContentRecord) { }

        protected override void RenderInlineImage(InlineImage inlineImage) { }

        // The bounds of a form.
        protected override void ClipToRectangle(PdfRectangle rectangle, FillingRule clippingRule)
        {
            path.Clear();
            Rectangle(rectangle.Left, rectangle.Bottom, rectangle.Width, rectangle.Height);
            ModifyClippingIntersect(clippingRule);
            path.Clear();
        }

        private static bool IsCorner(PdfPoint point, Area box)
        {
            var fromSide = Math.Min(point.X - box.Left, box.Right - point.X);
            var fromEnd = Math.Min(point.Y - box.Bottom, box.Top - point.Y);
            return fromSide < Tolerance && fromEnd < Tolerance;
        }

        private void AddPoint(double x, double y) =>
            path.Add(CurrentTransformationMatrix.Transform(new PdfPoint(x, y)));

        // A highlighter's colour lets the text show through.
        private bool IsOpaque()
        {
            var state = GetCurrentState();
            return state.AlphaConstantNonStroking >= 1 && state.BlendMode == BlendMode.Normal && state.SoftMask is null;
        }

        private Area? PathAsBox()
        {
            // The fifth point returns to the first.
            if (path.Count is not (4 or 5))
            {
                return null;
            }

            var box = Area.Around(path);
            var isThin = Math.Min(box.Right - box.Left, box.Top - box.Bottom) < ThinnestCover;
            if (isThin || !path.TrueForAll(point => IsCorner(point, box)))
            {
                return null;
            }

            return box;
        }
    }
}
