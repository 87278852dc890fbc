using Exports.Quoting;
using Exports.Quoting.Reading;
using Exports.Quoting.Reading.Orders;
using MimeKit;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Reading;

public sealed class MailOrderTests
{
    private const string Note = "Hello,\nplease quote the attached.\nKind regards\nA. Buyer\nTel. 030 123456";

    private static readonly (string, byte[]) Sheet = (
        "site 1.xlsx",
        Workbooks.Write("xlsx", workbook => workbook.Sheet("Parts", ["Part", "Qty"], ["AB-100", 5], ["CD-200", 2]))
    );
    private static readonly (string, byte[]) SameAsPdf = (
        "order.pdf",
        Pdfs.Of("Part No.|Description|Qty\nAB-100|Bolt|5\nCD-200|Washer|2")
    );
    private static readonly (string, byte[]) Logo = ("image001.png", [0x89, .. "PNG"u8, .. new byte[30_000]]);

    [Fact]
    public void Several_lists_make_one_quote_that_names_its_parts_and_rows_can_be_corrected()
    {
        var mail = Mail(
            Note,
            ("more.pdf", Pdfs.Of("Part No.|Description|Qty\nEF-300|Nut|1")),
            Sheet,
            Logo,
            ("site 2.json", Bytes("""{"AB-100": 1}""")),
            ("me.vcf", Bytes("BEGIN:VCARD"))
        );

        var quote = Of(mail, Shop);

        Assert.Equal("AB-100×6 CD-200×2 EF-300×1", quote.Asked());
        Assert.True(quote.Sure);
        Assert.Equal(
            ["site 1.xlsx, row 2; site 2.json, row 1", "site 1.xlsx, row 3", "more.pdf, page 1"],
            quote.Lines.Select(line => quote.Source.Name(line.Rows))
        );
        Assert.Equal(
            "EF-300",
            FileRows.Of(mail, quote.Source, Shop).Single(row => row.Number == quote.Lines[2].Rows[0]).Cells[0]
        );
        Assert.Equal(
            "AB-100×6 CD-200×2 EF-300×9",
            Of(mail, Shop, new ReadHints { Corrections = [new(quote.Lines[2].Rows[0], 9)] }).Asked()
        );
    }

    [Fact]
    public void The_same_list_as_PDF_and_workbook_counts_once_with_no_doubt()
    {
        var quote = Of(Mail(Note, SameAsPdf, Sheet), Shop);

        Assert.Equal("AB-100×5 CD-200×2", quote.Asked());
        Assert.True(quote.Sure);
        Assert.Contains("\"order.pdf\" is the same list", Assert.Single(quote.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("archive", "unreadAttachment@")]
    [InlineData("photo", "unreadAttachment@")]
    [InlineData("second site", "sameList@")]
    [InlineData("nearly the same", "similarLists@")]
    [InlineData("Please also add 20 x EF-300.", "mailText@")]
    [InlineData("We need this for 5 machines.", "mailText@")]
    [InlineData("The washers have turned up in the cellar.", "unreadText@")]
    [InlineData("5 x AB-100\n2 x CD-200\nThe washers have turned up in the cellar.", "mailText@")]
    [InlineData("Please quote:\n5 x AB-100\n2 x CD-200", "")]
    public void Whatever_else_the_mail_may_ask_for_is_a_doubt(string what, string doubted)
    {
        var mail = what switch
        {
            "archive" => Mail(Note, Sheet, ("more.rar", Bytes("Rar!x"))),
            "photo" => Mail(Note, Sheet, ("IMG_7.png", Logo.Item2)),
            "second site" => Mail(Note, Sheet, ("site 2.xlsx", Sheet.Item2)),
            "nearly the same" => Mail(
                Note,
                Sheet,
                ("order.pdf", Pdfs.Of("Part No.|Description|Qty\nAB-100|Bolt|6\nCD-200|Washer|2"))
            ),
            _ => Mail(what, Sheet),
        };

        Assert.Equal(doubted, Of(mail, Shop).Doubted());
    }

    [Theory]
    [InlineData("Hello,\n5 x AB-100\nThanks", null)]
    [InlineData("Part Qty AB-100 5", "<p>Hello,</p><table><tr><td>Part<td>Qty<tr><td>AB-100<td>5</table><p>Thanks</p>")]
    [InlineData(null, "<div>Hello,</div><div>5 x AB-100</div>")]
    [InlineData(
        "FYI\n\n---------- Forwarded message ---------\nFrom: A <a@example.com>\nDate: Mon, 2 Mar 2026\nSubject: Parts\n\n5 x AB-100",
        null
    )]
    public void With_no_attachment_the_list_is_the_body(string? text, string? html)
    {
        var quote = Of(ToBytes(Message(new BodyBuilder { TextBody = text, HtmlBody = html }.ToMessageBody())), Shop);

        Assert.Equal("AB-100×5", quote.Asked());
        Assert.Equal("", quote.Doubted());
        Assert.True(quote.Complete);
    }

    [Fact]
    public void A_mail_within_a_mail_is_opened_as_a_part_as_an_eml_or_as_Outlooks_msg()
    {
        var inner = Mail(Note, Sheet);
        var forwarded = new Multipart("mixed")
        {
            new TextPart { Text = "See below." },
            new MessagePart { Message = MimeMessage.Load(new MemoryStream(inner)) },
        };
        using var outlook = new MsgKit.Email(new MsgKit.Sender("buyer@example.com", "Buyer"), "RFQ")
        {
            BodyText = Note,
        };
        using var msg = new MemoryStream();
        outlook.Attachments.Add(new MemoryStream(Sheet.Item2), Sheet.Item1);
        outlook.Save(msg);

        byte[][] mails =
        [
            ToBytes(Message(forwarded)),
            Mail("FYI", ("rfq.eml", inner)),
            msg.ToArray(),
            Mail("FYI", ("rfq.msg", msg.ToArray())),
        ];

        Assert.All(mails.Select(mail => Of(mail, Shop)), quote =>
            Assert.Equal(("AB-100×5 CD-200×2", true), (quote.Asked(), quote.Sure))
        );
    }

    [Fact]
    public void A_mail_with_no_list_is_refused_and_one_with_changed_bytes_is_read_or_refused()
    {
        Assert.Equal("noRows", Assert.Throws<InputException>(() => Of(Mail("Please call me."), Shop)).Code);
        var sound = Mail(Note, ("list.csv", Bytes("sku,qty\nAB-100,1")), ("rfq.eml", Mail("2 x CD-200")));
        Assert.All(Enumerable.Range(1, 300), seed =>
        {
            var random = new Random(seed);
            var mail = sound.ToArray();
            Enumerable
                .Range(0, 4)
                .ToList()
                .ForEach(_ => mail[random.Next(mail.Length)] = (byte)"\n:;=\"-x\0"[random.Next(8)]);

            Assert.True(Record.Exception(() => Of(mail, Shop)) is null or InputException);
        });
    }

    private static byte[] Mail(string text, params (string Name, byte[] Content)[] files)
    {
        var body = new BodyBuilder { TextBody = text };
        Array.ForEach(files, file =>
            body.Attachments.Add(file.Name, file.Content, new ContentType("application", "octet-stream"))
        );
        return ToBytes(Message(body.ToMessageBody()));
    }

    private static MimeMessage Message(MimeEntity body) =>
        new([new MailboxAddress("Buyer", "buyer@example.com")], Array.Empty<InternetAddress>(), "RFQ", body);

    private static byte[] ToBytes(MimeMessage message)
    {
        using var bytes = new MemoryStream();
        message.WriteTo(bytes);
        return bytes.ToArray();
    }
}
