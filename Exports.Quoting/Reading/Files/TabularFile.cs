using System.Text;

namespace Exports.Quoting.Reading.Files;

/// <summary>A sheet as it streams past. Its rows can be read once, before the next sheet is asked for.</summary>
internal sealed record Sheet(string? Name, bool Hidden, IEnumerable<Row> Rows);

/// <summary>The start of a sheet: enough to find its header and columns.</summary>
internal sealed record SheetSample(int Index, string? Name, bool Hidden, IReadOnlyList<Row> Rows)
{
    public const int Size = 500;
}

/// <summary>Any supported file, as sheets of rows. The format is told from the bytes.</summary>
internal abstract class TabularFile
{
    private List<SheetSample>? samples;

    static TabularFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public abstract string Format { get; }

    public virtual DecodedText? Text => null;

    public virtual char? Separator => null;

    public List<string> Warnings { get; } = [];

    /// <param name="isKnownSku">Lets known SKUs vouch for an encoding.</param>
    public static TabularFile Open(byte[] content, ReadLimits limits, Func<string, bool>? isKnownSku = null)
    {
        if (content.Length > limits.MaxBytes)
        {
            throw new InputException(
                "fileTooLarge",
                $"The file is larger than {limits.MaxBytes / ReadLimits.Megabyte} MB. Split it into smaller files."
            );
        }

        FileSignatures.RefuseUnsupported(content);
        if (FileSignatures.IsWorkbook(content))
        {
            return new WorkbookFile(content, limits);
        }

        isKnownSku ??= _ => false;
        var text = TextDecoder.Decode(content, isKnownSku);
        FileSignatures.RefuseNonTabularText(text.Start);
        var file = JsonFile.Recognises(text.Start) ? new JsonFile(text) : OpenPlainText(text, isKnownSku);
        if (text.HasDamage)
        {
            file.Warnings.Add($"Some bytes are not valid {text.Encoding.WebName} and were read as \uFFFD. Save the file as UTF-8.");
        }

        return file;
    }

    /// <summary>The sheets that hold anything; never none.</summary>
    public IReadOnlyList<SheetSample> Samples()
    {
        samples ??= Sheets()
            .Select((sheet, index) => new SheetSample(index, sheet.Name, sheet.Hidden, [.. sheet.Rows.Take(SheetSample.Size)]))
            .Where(sample => sample.Rows.Count > 0)
            .ToList();
        return samples.Count > 0 ? samples : throw new InputException("emptyFile", "The file is empty.");
    }

    /// <summary>The sheet that was asked for by name or position, or else every visible one.</summary>
    public IReadOnlyList<SheetSample> Candidates(string? wanted)
    {
        var all = Samples();
        if (string.IsNullOrWhiteSpace(wanted) || all[0].Name is null)
        {
            return all.All(sample => sample.Hidden) ? all : [.. all.Where(sample => !sample.Hidden)];
        }

        var named = all.FirstOrDefault(sample => string.Equals(sample.Name?.Trim(), wanted.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? all.FirstOrDefault(sample => $"{sample.Index + 1}" == wanted.Trim())
            ?? throw new InputException(
                "sheetNotFound",
                $"No sheet named {Wording.Quoted(wanted)} holds anything. The workbook has {Wording.QuotedList(all.Select(sample => sample.Name!))}."
            );
        return [named];
    }

    /// <summary>Every row of a sampled sheet, read anew on each pass so that a large file is never held as rows.</summary>
    public IEnumerable<Row> RowsOf(SheetSample sample) =>
        sample.Rows.Count < SheetSample.Size ? sample.Rows : Sheets().Skip(sample.Index).Take(1).SelectMany(sheet => sheet.Rows);

    protected abstract IEnumerable<Sheet> Sheets();

    private static TabularFile OpenPlainText(DecodedText text, Func<string, bool> isKnownSku)
    {
        TabularFile delimited = new DelimitedFile(text);
        var aligned = AlignedFile.TryOpen(text);

        // Two words a line need not line up, unless the header has more.
        return delimited.Separator == ' ' && aligned is not { WordsInHeader: > 2 }
            ? delimited
            : aligned ?? CountedLinesFile.TryOpen(text, isKnownSku) ?? delimited;
    }
}
