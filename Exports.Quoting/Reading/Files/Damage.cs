using ExcelDataReader.Exceptions;

namespace Exports.Quoting.Reading.Files;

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
            if (characters > limits.MaxUnzippedBytes)
            {
                throw limits.UnzippedTooLarge();
            }

            yield return row;
        }
    }
}
