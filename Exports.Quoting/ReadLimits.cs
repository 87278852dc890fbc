namespace Exports.Quoting.Reading;

public sealed record ReadLimits(int MaxBytes, int MaxRows, long MaxUnzippedBytes)
{
    public const int Megabyte = 1024 * 1024;
    public const int MaxColumns = 512;
    public const int MaxCellLength = 32_767;
    public const int MaxJsonDepth = 16;

    public static ReadLimits Order { get; } = new(25 * Megabyte, 200_000, 250L * Megabyte);

    public static ReadLimits Preview { get; } = new(2 * Megabyte, 5_000, 20L * Megabyte);

    public static ReadLimits PriceList { get; } = new(90 * Megabyte, 1_000_000, 750L * Megabyte);

    internal InputException TooManyRows() =>
        new("tooManyRows", $"The file has more than {Wording.Count(MaxRows, "row")}. Split it into smaller files.");

    internal InputException UnzippedTooLarge() =>
        new(
            "unzippedTooLarge",
            $"The workbook unpacks to more than {MaxUnzippedBytes / Megabyte} MB. Remove the sheets and columns that are not needed."
        );

    internal static InputException TooManyColumns(int row) =>
        new("tooManyColumns", $"Row {row} has more than {MaxColumns} columns. Remove the columns that are not needed.");

    internal static InputException CellTooLong(int row) =>
        new(
            "cellTooLong",
            $"A cell in row {row} has more than {Wording.Count(MaxCellLength, "character")}. Shorten it, or look there for a quotation mark that is never closed."
        );
}
