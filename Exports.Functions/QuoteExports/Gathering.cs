using Exports.Functions.Jobs;
using Exports.Functions.Reports;

namespace Exports.Functions.QuoteExports;

/// <summary>A copy of some of an export's quotes, so that nothing that happens to them later can change the export.</summary>
/// <param name="Quotes">A JSON array of <see cref="ChosenQuote"/>.</param>
/// <param name="Bodies">A JSON array of those quotes themselves.</param>
internal sealed record ExportPart(StoredFile Quotes, StoredFile Bodies);

/// <summary>How far an export has got with gathering its quotes. It is stored after each page, and a later attempt goes on from it.</summary>
internal sealed class Gathering
{
    public const string File = "gathering.json";

    public int FormatVersion { get; init; } = 1;

    /// <summary>How many of the quotes that are wanted by id have been looked at.</summary>
    public int Named { get; set; }

    public string? Cursor { get; set; }

    public bool IsComplete { get; set; }

    public List<ExportPart> Parts { get; init; } = [];

    /// <summary>It holds a quote that only staff may see, so its own files are withheld too.</summary>
    public bool HasWithheld { get; set; }

    public int Quotes { get; set; }

    public long Lines { get; set; }

    /// <summary>Quotes that retention removed before they were copied.</summary>
    public int Gone { get; set; }

    /// <summary>Jobs that match, have no quote yet, and may still get one.</summary>
    public List<string> NotYetPriced { get; init; } = [];
}
