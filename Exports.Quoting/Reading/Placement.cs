using Exports.Quoting.Reading.Files;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Reading;

/// <summary>Where a file's rows stand among those of a mail's other files.</summary>
/// <param name="Name">Null where it is the only one.</param>
internal sealed record Placement(int Offset, string? Name)
{
    /// <summary>The file's sheets or pages, each named so that a person can find its rows.</summary>
    public IReadOnlyList<SourcePart> PartsOf(TabularFile file, List<NumberedSheet> sheets, Texts texts)
    {
        var parts = sheets.Count > 1 ? sheets.ConvertAll(PartOf) : PagesOf(file, texts);
        if (Name is null)
        {
            return parts;
        }

        if (parts.Count == 0)
        {
            return [new SourcePart(Name, Offset + 1, sheets[0].Rows[^1].Number)];
        }

        return parts.ConvertAll(part => part with { Name = $"{Name}, {part.Name}" });
    }

    private static SourcePart PartOf(NumberedSheet sheet) =>
        new(sheet.Sheet.Name!, sheet.Offset + 1, sheet.Rows[^1].Number);

    private List<SourcePart> PagesOf(TabularFile file, Texts texts) =>
        file.Parts.Select(page => Renumbered(page) with { Name = texts["page", page.Name] }).ToList();

    private SourcePart Renumbered(SourcePart page) =>
        page with
        {
            FirstRow = page.FirstRow + Offset,
            LastRow = page.LastRow + Offset,
        };
}
