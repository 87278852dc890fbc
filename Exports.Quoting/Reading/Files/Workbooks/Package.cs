using System.IO.Compression;
using System.Xml;

namespace Exports.Quoting.Reading.Files.Workbooks;

/// <summary>A zip of XML parts.</summary>
internal sealed class Package
{
    // No entity is expanded, and nothing outside the file is opened.
    private static readonly XmlReaderSettings Safe = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
        CloseInput = true,
        IgnoreComments = true,
        CheckCharacters = false,
    };

    private readonly Dictionary<string, ZipArchiveEntry> parts = new(StringComparer.OrdinalIgnoreCase);

    public Package(byte[] content, ReadLimits limits)
    {
        // The archive is over bytes in memory, so it holds nothing that needs closing.
        foreach (var entry in Damage.Guard(() => new ZipArchive(new MemoryStream(content)).Entries))
        {
            parts[entry.FullName.Replace('\\', '/').TrimStart('/')] = entry;
        }

        // ZipArchive stops inflating an entry at its declared length, so the declared lengths can be trusted.
        if (parts.Values.Sum(entry => (decimal)entry.Length) > limits.MaxUnzippedBytes)
        {
            throw limits.UnzippedTooLarge();
        }
    }

    public bool Has(string part) => parts.ContainsKey(part);

    public Stream Open(string part) => parts[part].Open();

    public XmlReader Read(string part) => XmlReader.Create(Open(part), Safe);

    /// <summary>The reader, at each element of the part in turn. None if there is no such part.</summary>
    public IEnumerable<XmlReader> Elements(string? part)
    {
        using var reader = part is not null && Has(part) ? Read(part) : null;
        while (reader?.Read() == true)
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                yield return reader;
            }
        }
    }
}
