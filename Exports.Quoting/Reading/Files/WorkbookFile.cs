using System.IO.Compression;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Exports.Quoting.Reading.Files;

/// <summary>XLSX and XLS. A formula gives its stored result, and is never calculated.</summary>
internal sealed class WorkbookFile : TabularFile
{
    // The reader visits every cell of a sheet's used range, empty or not.
    private const long MaxUsedRange = 200_000_000;

    private readonly byte[] content;
    private readonly ReadLimits limits;
    private readonly WorkbookCells cellReader = new();

    public WorkbookFile(byte[] content, ReadLimits limits)
    {
        (this.content, this.limits) = (content, limits);
        if (FileSignatures.IsZip(content))
        {
            Guarded(CheckArchive);
        }
    }

    public override string Format => FileSignatures.IsZip(content) ? "xlsx" : "xls";

    protected override IEnumerable<Sheet> Sheets()
    {
        using var reader = Guarded(() => ExcelReaderFactory.CreateReader(new MemoryStream(content)));
        if (reader.ResultsCount == 0)
        {
            yield break;
        }

        do
        {
            yield return new Sheet(reader.Name, reader.VisibleState is not (null or "visible"), Rows(reader));
        } while (Guarded(reader.NextResult));
    }

    private IEnumerable<Row> Rows(IExcelDataReader reader)
    {
        if ((long)reader.RowCount * reader.FieldCount > MaxUsedRange)
        {
            throw new InputException(
                "tooManyColumns",
                $"Sheet {Wording.Quoted(reader.Name)} spans {Wording.Count(reader.RowCount, "row")} and {Wording.Count(reader.FieldCount, "column")}. Delete the ones that are not needed."
            );
        }

        var cells = new Cell[reader.FieldCount];
        var read = reader.Read;
        var characters = 0L;
        for (var number = 1; Guarded(read); number++)
        {
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = cellReader.Read(reader, column);

                // A workbook stores a text once however many cells hold it, so its size alone bounds nothing.
                characters += cells[column].Text.Length;
                if (characters > limits.MaxUnzippedBytes)
                {
                    throw limits.UnzippedTooLarge();
                }
            }

            if (Row.Create(number, cells, hidden: reader.RowHeight == 0) is { } row)
            {
                yield return row;
            }
        }
    }

    // ZipArchive stops inflating an entry at its declared length, so the declared lengths can be trusted.
    private bool CheckArchive()
    {
        using var archive = new ZipArchive(new MemoryStream(content));
        if (archive.Entries.Sum(entry => entry.Length) > limits.MaxUnzippedBytes)
        {
            throw limits.UnzippedTooLarge();
        }

        bool Has(string name) => archive.Entries.Any(entry => entry.FullName.Replace('\\', '/').Equals(name, StringComparison.OrdinalIgnoreCase));
        return Has("xl/workbook.xml")
            ? true
            : throw FileSignatures.Refusal(
                Has("xl/workbook.bin") ? "a binary Excel workbook (XLSB)"
                : Has("word/document.xml") ? "a Word document"
                : Has("content.xml") ? "an OpenDocument file"
                : "a zip archive, not a workbook"
            );
    }

    // The bytes are in memory, so whatever the reader throws is the file's fault.
    private static T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InvalidPasswordException error)
        {
            throw new InputException("passwordProtected", "The workbook is protected by a password. Remove the password and send it again.", error);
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
}
