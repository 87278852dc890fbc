using System.Formats.Asn1;
using MimeKit;
using MimeKit.Tnef;

namespace Exports.Quoting.Reading.Mails;

/// <summary>
/// Opens Outlook's winmail.dat and S/MIME's opaque signature, which each wrap other parts. They are known by their
/// bytes, since a part's type is often lost on the way. A signature is not verified, and proves nothing.
/// </summary>
internal static class MimeWrappers
{
    private const int MaxDepth = 4;
    private const int BytesToRecognise = 20;

    private static readonly Asn1Tag FirstField = new(TagClass.ContextSpecific, 0);

    public static ParserOptions Options { get; } = new() { MaxMimeDepth = 40 };

    private static ReadOnlySpan<byte> TnefSignature => [0x78, 0x9F, 0x3E, 0x22];

    // The object identifier 1.2.840.113549.1.7.2.
    private static ReadOnlySpan<byte> SignedDataId =>
        [0x06, 0x09, 0x2A, 0x86, 0x48, 0x86, 0xF7, 0x0D, 0x01, 0x07, 0x02];

    /// <summary>The parts within a wrapper. Any other part, or a damaged wrapper, stands for itself.</summary>
    public static List<MimeEntity> Unwrap(MimeEntity entity, int depth = 0)
    {
        if (entity is not MimePart { Content: not null } part || depth == MaxDepth)
        {
            return [entity];
        }

        var inner = TryOpen(part);
        if (inner is null)
        {
            return [entity];
        }

        return inner.SelectMany(child => Unwrap(child, depth + 1)).ToList();
    }

    public static byte[] BytesOf(MimePart part)
    {
        using var content = new MemoryStream();
        part.Content?.DecodeTo(content);
        return content.ToArray();
    }

    private static List<MimeEntity>? TryOpen(MimePart part)
    {
        var start = new byte[BytesToRecognise];
        using (var content = part.Content!.Open())
        {
            content.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        }

        try
        {
            if (start.AsSpan().StartsWith(TnefSignature))
            {
                return new TnefPart { Content = part.Content }
                    .ExtractAttachments()
                    .ToList();
            }

            return start.AsSpan().IndexOf(SignedDataId) > 0 ? OpenSigned(part) : null;
        }
        catch (Exception error) when (error is AsnContentException or FormatException or IOException)
        {
            return null;
        }
    }

    private static List<MimeEntity>? OpenSigned(MimePart part)
    {
        var content = SignedContentOf(BytesOf(part));
        if (content is null)
        {
            return null;
        }

        if (MailFile.Is(content))
        {
            return MimeMessage.Load(Options, new MemoryStream(content)).BodyParts.ToList();
        }

        // A signed file, such as order.pdf.p7m.
        var file = new MimePart
        {
            Content = new MimeContent(new MemoryStream(content)),
            FileName = Path.GetFileNameWithoutExtension(part.FileName),
        };
        return [file];
    }

    /// <summary>Follows RFC 5652 to the content. Null for a signature that stands beside what it signs.</summary>
    private static byte[]? SignedContentOf(byte[] encoded)
    {
        var contentInfo = new AsnReader(encoded, AsnEncodingRules.BER).ReadSequence();
        contentInfo.ReadObjectIdentifier();

        var signedData = contentInfo.ReadSequence(FirstField).ReadSequence();
        signedData.ReadInteger();
        signedData.ReadSetOf();

        var signedContent = signedData.ReadSequence();
        signedContent.ReadObjectIdentifier();
        return signedContent.HasData ? signedContent.ReadSequence(FirstField).ReadOctetString() : null;
    }
}
