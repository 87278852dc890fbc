namespace Exports.Quoting.Documents;

public enum PaperSize
{
    A4,
    Letter,
}

/// <summary>How a seller's quotes look.</summary>
public sealed record Branding
{
    public string SellerName { get; init; } = "Exports";

    public IReadOnlyList<string> Address { get; init; } = [];

    /// <summary>PNG or JPEG.</summary>
    public byte[]? Logo { get; init; }

    /// <summary>0xRRGGBB.</summary>
    public int AccentColor { get; init; } = 0x1F4FD8;

    /// <summary>A paragraph each.</summary>
    public IReadOnlyList<string> Terms { get; init; } = [];

    public PaperSize Paper { get; init; }

    /// <summary>Spells numbers and dates.</summary>
    public CultureInfo Culture { get; init; } = CultureInfo.GetCultureInfo("en-US");
}
