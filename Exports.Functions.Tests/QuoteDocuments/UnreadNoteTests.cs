using Exports.Functions.Quotes;
using Exports.Quoting.Documents;
using Exports.Quoting.Documents.Pdf;
using Exports.Quoting.Orders;
using Exports.Quoting.Pricing;
using static Exports.Functions.Tests.Support.Documents;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.QuoteDocuments;

/// <summary>What a buyer wrote beside an item, and was not acted on, stands under that item.</summary>
public sealed class UnreadNoteTests
{
    private const string FirstNote = "Your note, not acted on: \"already purchased\"";
    private const string SecondNote = "Your note, not acted on: \"=ask <b>stores</b>\"";

    internal static Quote WithNotes
    {
        get
        {
            var doubt = new Doubt("unreadText", DoubtCode.UnreadText, [2, 4], [], "Some text was not understood.")
            {
                Passages =
                [
                    new(2, "already purchased", ["purchased"], null),
                    new(4, "=ask <b>stores</b>", ["ask"], null),
                ],
            };
            var quote = Of("Part,Qty\nAB-100,3\nCD-200,2\nEF-300,7", Shop);
            return quote with { Id = "1", Number = "Q-1", Doubts = [doubt], Warnings = [doubt.Message] };
        }
    }

    [Fact]
    public void The_PDF_has_each_note_under_its_own_line()
    {
        using var pdf = new MemoryStream();
        new PdfQuoteRenderer(new Branding()).Render(WithNotes, pdf);

        var text = PdfText(pdf.ToArray());
        int PlaceOf(string part) => text.IndexOf(part, StringComparison.Ordinal);

        Assert.InRange(PlaceOf(FirstNote), PlaceOf("AB-100"), PlaceOf("CD-200"));
        Assert.InRange(PlaceOf(SecondNote), PlaceOf("EF-300"), PlaceOf("Check 1"));
        Assert.DoesNotContain("See check", text, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_workbook_has_each_note_in_its_line()
    {
        using var file = new MemoryStream();
        await QuoteWorkbook.WriteAsync(WithNotes, "Seller", file);

        using var workbook = Workbook(file.ToArray());
        var lines = workbook.GetSheet("Lines");

        Assert.Contains(FirstNote, lines.GetRow(1).Cells.Select(cell => cell.ToString()));
        Assert.Contains(SecondNote, lines.GetRow(3).Cells.Select(cell => cell.ToString()));
    }

    [Fact]
    public void The_mail_has_each_note_under_its_line()
    {
        var letter = new QuoteLetter(WithNotes, new Branding()).Write();

        var text = string.Join('\n', letter.Paragraphs);

        Assert.Contains($"AB-100 × 3 (row 2)\n  {FirstNote}", text, StringComparison.Ordinal);
        Assert.Contains($"EF-300 × 7 (row 4)\n  {SecondNote}", text, StringComparison.Ordinal);
    }
}
