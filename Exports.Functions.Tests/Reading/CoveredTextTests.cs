using Exports.Quoting.Pricing;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Reading;

public sealed class CoveredTextTests
{
    private const string Table = """
        BT /F 10 Tf 60 700 Td (Part number) Tj 120 0 Td (Description) Tj 220 0 Td (Quantity) Tj ET
        BT /F 10 Tf 60 680 Td (AB-100) Tj 120 0 Td (Hex bolt M6) Tj 220 0 Td (250) Tj ET
        BT /F 10 Tf 60 660 Td (CD-200) Tj 120 0 Td (Flat washer) Tj 220 0 Td (7) Tj ET
        """;

    [Theory]
    [InlineData($"{Table} 1 g 50 655 420 16 re f", "CD-200 Flat washer 7")]
    [InlineData($"{Table} 2 0 0 2 0 0 cm 25 327 m 235 327 l 235 335 l 25 335 l h f", "CD-200 Flat washer 7")]
    [InlineData($"{Table} 1 g 411 675 20 16 re f", "250")]
    [InlineData($"q 40 674 500 100 re W n {Table} Q", "CD-200 Flat washer 7")]
    public void Text_under_a_box_or_outside_the_clipping_path_is_a_doubt(string drawing, string hidden)
    {
        var quote = Read(drawing);

        Assert.Equal("coveredText@", quote.Doubted());
        Assert.Equal($"\"{hidden}\"", quote.Doubts[0].Arguments[0]);
    }

    [Theory]
    [InlineData($"0.9 g 50 655 420 16 re f 0 g {Table}")]
    [InlineData($"{Table} /Highlighter gs 1 1 0 rg 50 655 420 16 re f")]
    [InlineData($"{Table} 50 655 420 16 re S")]
    [InlineData($"{Table} 40 640 450 80 re 41 641 448 78 re f*")]
    [InlineData($"q 0 0 10 10 re W n Q {Table}")]
    [InlineData($"{Table} 1 g 215 655 60 16 re f")]
    public void Shading_highlights_frames_and_the_end_of_a_description_are_not(string drawing)
    {
        var quote = Read(drawing);

        Assert.Equal("AB-100×250 CD-200×7", quote.Asked());
        Assert.Equal("", quote.Doubted());
    }

    // Drawn as a form, which can bring its own font.
    private static Quote Read(string drawing)
    {
        const string Form =
            "/Subtype/Form/BBox[0 0 595 842]/Resources<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>"
            + "/ExtGState<</Highlighter<</BM/Multiply>>>>>>";
        return Of(Pdfs.Raw("1 0 0 1 0 -400 cm /X Do", Pdfs.Stream(Form, drawing)), Shop);
    }
}
