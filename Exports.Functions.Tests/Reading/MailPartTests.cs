using System.Formats.Asn1;
using Exports.Quoting;
using Exports.Quoting.Orders;
using MimeKit;
using static Exports.Functions.Tests.Support.QuickQuote;

namespace Exports.Functions.Tests.Reading;

/// <summary>The forms in which mail programs wrap a list.</summary>
public sealed class MailPartTests
{
    private const string List = "sku,qty\r\nAB-100,12\r\nCD-200,250\r\n";
    private const string Both = "AB-100×12 CD-200×250";

    [Theory]
    [InlineData("format=flowed", "12 \nAB-100 and 250 \nCD-200\n")]
    [InlineData("format=flowed; DelSp=Yes", "AB-100 12\nCD-200 25 \n0\n")]
    [InlineData("format=flowed", "12 x AB-100\n 250 x CD-200\n-- \nAnn\n")]
    [InlineData("format=fixed", "AB-100 12 \nCD-200 250\n")]
    public void Soft_line_breaks_are_joined(string format, string text) =>
        Assert.Equal(Both, Of($"Content-Type: text/plain; {format}\n\n{text}", Shop).Asked());

    [Fact]
    public void A_list_is_known_by_its_bytes_and_leftovers_cast_no_doubt()
    {
        var body = new BodyBuilder();
        body.Attachments.Add("a.csv", Bytes("sku,qty\nAB-100,12\n"));
        body.Attachments.Add("ORDER.ASC", Bytes("sku;qty\nCD-200;250\n"));
        body.Attachments.Add("signature.asc", Bytes("-----BEGIN PGP SIGNATURE-----\n\nabcd\n"));
        body.Attachments.Add("ATT00001.htm", Bytes("<html><body><div>&nbsp;</div></body></html>"));

        var quote = Of(ToMail(body), Shop);

        Assert.Equal(Both, quote.Asked());
        Assert.True(quote.Sure);
    }

    [Theory]
    [InlineData("winmail.dat")]
    [InlineData("smime.p7m")]
    [InlineData("list.csv.p7m")]
    public void A_wrapper_is_opened_whatever_its_type_says(string name)
    {
        var content = name switch
        {
            "winmail.dat" => Winmail(Bytes(List)),
            "smime.p7m" => Signed(Bytes($"Content-Type: text/plain\r\n\r\n{List}")),
            _ => Signed(Bytes(List)),
        };
        var body = new BodyBuilder();
        body.Attachments.Add(name, content, new ContentType("application", "octet-stream"));

        var quote = Of(ToMail(body), Shop);

        Assert.Equal(Both, quote.Asked());
        Assert.True(quote.Sure);
    }

    [Theory]
    [InlineData("<img src='cid:f_1'>", "")]
    [InlineData("<p>Hello</p>", "unreadAttachment@")]
    public void A_picture_is_inline_only_if_the_HTML_refers_to_it(string html, string doubted)
    {
        var body = new BodyBuilder { HtmlBody = html };
        body.Attachments.Add("list.csv", Bytes(List));
        body.Attachments.Add("page2.png", [0x89, .. "PNG"u8, .. new byte[80_000]]).ContentId = "f_1";

        Assert.Equal(doubted, Of(ToMail(body), Shop).Doubted());
    }

    [Theory]
    [InlineData("Content-Type: text/plain\n\nAB-100 12\nCD-200 250\nEF-300 1\n")]
    [InlineData(
        $"Content-Type: multipart/mixed; boundary=b\n\n--b\nContent-Type: text/csv; name=a.csv\n\n{List}--b--\n"
    )]
    [InlineData("<table><tr><td>Part</td><td>Qty</td></tr><tr><td>CD-200</td><td>250</td></tr></table>")]
    [InlineData("<html><table><tr><td>Part<td>Qty<tr><td>CD-200<td>250</table>")]
    [InlineData("<html><body><p>AB-100 x12</p><p>CD-200 x250</p></body></html>")]
    public void A_file_that_is_cut_within_a_quantity_is_doubted(string whole)
    {
        var cut = whole[..(whole.IndexOf("250", StringComparison.Ordinal) + 2)];

        Assert.True(Of(whole, Shop).Sure);
        Assert.Contains(Of(cut, Shop).Doubts, doubt => doubt.Code == DoubtCode.CutShort);
    }

    [Fact]
    public void A_mail_with_an_encoded_attachment_is_never_sure_wherever_it_is_cut()
    {
        var body = new BodyBuilder { TextBody = "Hello" };
        body.Attachments.Add("list.csv", Bytes(List), new ContentType("application", "octet-stream"));
        var mail = ToMail(body);

        Assert.All(Enumerable.Range(5, 150), missing => Assert.False(IsSure(mail[..^missing])));
    }

    private static bool IsSure(byte[] file)
    {
        try
        {
            return Of(file, Shop).Sure;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static byte[] ToMail(BodyBuilder body)
    {
        using var message = new MimeMessage { Subject = "RFQ", Body = body.ToMessageBody() };
        using var bytes = new MemoryStream();
        message.WriteTo(bytes);
        return bytes.ToArray();
    }

    /// <summary>Outlook's TNEF around one file.</summary>
    private static byte[] Winmail(byte[] content)
    {
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        writer.Write(0x223E9F78);
        writer.Write((short)1);
        WriteAttribute(level: 1, tag: 0x00089006, [0, 0, 1, 0]);
        WriteAttribute(level: 2, tag: 0x00069002, [1, 0, 255, 255, 255, 255, .. new byte[8]]);
        WriteAttribute(level: 2, tag: 0x00018010, Bytes("list.csv\0"));
        WriteAttribute(level: 2, tag: 0x0006800F, content);
        return bytes.ToArray();

        void WriteAttribute(byte level, int tag, byte[] data)
        {
            writer.Write(level);
            writer.Write(tag);
            writer.Write(data.Length);
            writer.Write(data);
            writer.Write((ushort)data.Sum(value => value));
        }
    }

    /// <summary>CMS signed data with no signer, in the streaming form that mail programs write.</summary>
    private static byte[] Signed(byte[] content)
    {
        var firstField = new Asn1Tag(TagClass.ContextSpecific, 0);
        var writer = new AsnWriter(AsnEncodingRules.CER);
        using (writer.PushSequence())
        {
            writer.WriteObjectIdentifier("1.2.840.113549.1.7.2");
            using (writer.PushSequence(firstField))
            using (writer.PushSequence())
            {
                writer.WriteInteger(1);
                writer.PushSetOf().Dispose();
                using (writer.PushSequence())
                {
                    writer.WriteObjectIdentifier("1.2.840.113549.1.7.1");
                    using (writer.PushSequence(firstField))
                    {
                        writer.WriteOctetString(content);
                    }
                }

                writer.PushSetOf().Dispose();
            }
        }

        return writer.Encode();
    }
}
