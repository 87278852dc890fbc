using System.IO.Compression;
using System.Xml;
using ExcelDataReader.Exceptions;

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

/// <summary>The bytes are in memory, so whatever reading them throws is the file's fault.</summary>
internal static class Damage
{
    public static InputException Locked(Exception? cause = null) =>
        new("passwordProtected", "The file is protected by a password. Remove the password and send it again.", cause);

    public static T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidPasswordException error)
        {
            throw Locked(error);
        }
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            throw new InputException(
                "damagedFile",
                "The file is a damaged workbook, or another kind of Office document. Open it, save it again as XLSX or CSV, and send that.",
                error
            );
        }
    }

    public static IEnumerable<T> Guard<T>(IEnumerable<T> items)
    {
        using var each = items.GetEnumerator();
        var moveNext = each.MoveNext;
        while (Guard(moveNext))
        {
            yield return each.Current;
        }
    }

    /// <summary>A workbook stores a text once however many cells hold it, so its size alone bounds nothing.</summary>
    public static IEnumerable<Row> Bounded(IEnumerable<Row> rows, ReadLimits limits)
    {
        var characters = 0L;
        foreach (var row in Guard(rows))
        {
            characters += row.Cells.Sum(cell => cell.Text.Length);
            yield return characters <= limits.MaxUnzippedBytes ? row : throw limits.UnzippedTooLarge();
        }
    }
}
