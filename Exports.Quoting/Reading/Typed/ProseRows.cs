using Exports.Quoting.Reading.Frame;
using Exports.Quoting.Reading.Text;

namespace Exports.Quoting.Reading.Typed;

/// <summary>
/// Tells the lines of a typed list that ask for a part from the prose around them. Prose is never listed as unpriced.
/// The audit doubts what it cannot explain of it.
/// </summary>
/// <param name="followsList">A table above has shown that the list has begun.</param>
internal sealed class ProseRows(List<Row> rows, Func<Row, TypedLine> read, bool followsList)
{
    private const int MaxLinesInASignature = 3;
    private const int MaxWordsInAName = 4;
    private const int MaxWordsInAnUnknownPartsLine = 9;
    private const int MaxRowsInAFrame = 2000;

    private HashSet<int>? frameRows;

    /// <summary>Null until the list has begun.</summary>
    public int? LastAskingRow { get; set; } = followsList ? -1 : null;

    public bool Asks(Row row, TypedLine line)
    {
        if (line.Requests.Exists(request => request.Listed is not null))
        {
            return true;
        }

        if (
            line.Requests.Count == 0
            || Remarks.IsMailField(line.Text)
            || ProseWords.IsTotalLabel(line.Requests[0].Part)
        )
        {
            return false;
        }

        if (line.Tokens.Exists(token => token.IsMarked))
        {
            return true;
        }

        if (Remarks.IsLabelled(line.Text))
        {
            return false;
        }

        return AsksPlainly(line) ? !new Sentence(line.Text).IsHarmless : !IsSentence(line) && !IsInFrame(row);
    }

    /// <summary>For a line with no count: whether it may be a part that is named in words, such as "some lock nuts".</summary>
    public bool MayNamePart(int place, TypedLine line)
    {
        if (Remarks.IsRemark(line) || IsInFrame(rows[place]))
        {
            return false;
        }

        if (line.IsBulleted)
        {
            return true;
        }

        var isShort = line.Tokens.Count <= MaxWordsInAnUnknownPartsLine;
        return isShort && (Remarks.MayAddSomething(line) || !StandsApart(place, line));
    }

    private static bool AsksPlainly(TypedLine line) =>
        line.Tokens.Exists(token => token.IsMarked)
        || line.Requests.Exists(request =>
            request.Listed is not null || (request.IsPlain && request.Counts.Count == 1)
        );

    // "We need the following for each of our 3 sites:" asks for no sites.
    private static bool IsSentence(TypedLine line)
    {
        if (line.IsBulleted || Remarks.MayAddSomething(line))
        {
            return false;
        }

        var startsWithCount = line.Tokens[0].Kind == TokenKind.Count;
        var isLong = line.Tokens.Count > MaxWordsInAnUnknownPartsLine && line.Text[^1] is '.' or '!' or '?';
        return !startsWithCount && (line.Text.EndsWith(':') || isLong);
    }

    // A title comes before the list, and a heading after a gap. Below it, a name or a whole sentence is no part.
    private bool StandsApart(int place, TypedLine line)
    {
        var words = line.Text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var followsGap = rows[place].Number != LastAskingRow + 1;
        var isSentence = words.Length > MaxWordsInAName && (followsGap || line.Text[^1] is '.' or '!' or '?');
        if (LastAskingRow is null || isSentence)
        {
            return true;
        }

        var next = rows.ElementAtOrDefault(place + 1);
        var headsItems = next?.Number == rows[place].Number + 1 && next.Line.Any(char.IsDigit);
        if (headsItems && (followsGap || LooksLikeHeading(line.Text)))
        {
            return true;
        }

        var isName = words.Length <= MaxWordsInAName && !words.Any(word => char.IsLower(word[0]));
        return followsGap && isName && place >= rows.Count - MaxLinesInASignature;
    }

    private static bool LooksLikeHeading(string text) =>
        ProseWords.Of(text).Is(Prose.Heading | Prose.Summary) || text.StartsWith('#') || !text.Any(char.IsLower);

    private bool IsInFrame(Row row)
    {
        frameRows ??= FindFrameRows();
        return frameRows.Contains(row.Number);
    }

    private HashSet<int> FindFrameRows()
    {
        var listRows = rows.Where(row => AsksPlainly(read(row))).Select(row => row.Number).ToHashSet();
        var first = followsList ? 0 : listRows.DefaultIfEmpty().Min();
        var others = rows.Where(row => !listRows.Contains(row.Number)).Take(MaxRowsInAFrame);
        var frame = new DocumentFrame(others, (first, listRows.DefaultIfEmpty().Max()), hasTable: false);

        HashSet<int> found = [];
        foreach (var row in frame.Rows)
        {
            // A line that touches the list may be an unknown part, however much it looks like a name.
            var touchesList = listRows.Contains(row.Row.Number - 1) || listRows.Contains(row.Numbers[^1] + 1);
            var place = touchesList || (listRows.Count == 0 && !followsList) ? Place.Body : row.Place;
            if (row.Sentences.TrueForAll(sentence => place.Excuse(sentence, namesPart: _ => false)))
            {
                found.UnionWith(row.Numbers);
            }
        }

        return found;
    }
}
