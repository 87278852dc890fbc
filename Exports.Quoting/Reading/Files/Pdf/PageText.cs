namespace Exports.Quoting.Reading.Files.Pdf;

// In points, on a page that has been turned upright. Y grows downwards.

internal readonly record struct Word(string Text, double Left, double Right);

/// <summary>Words that were drawn one after another on one baseline, a space apart: as a rule, one line of one cell.</summary>
internal sealed record Run(IReadOnlyList<Word> Words, double Baseline, double Size, Look Look = Look.Plain)
{
    public string Text { get; } = string.Join(' ', Words.Select(word => word.Text));

    public double Left => Words[0].Left;

    public double Right => Words[^1].Right;

    public Run Part(Range range) => new(Words.ToArray()[range], Baseline, Size, Look);
}

/// <param name="Runs">From left to right.</param>
internal sealed record Line(IReadOnlyList<Run> Runs, double Baseline)
{
    public double Size { get; } = Runs.Max(run => run.Size);

    public string Text => string.Join(' ', Runs.Select(run => run.Text));
}

/// <summary>A drawn line, or the edge of a band of colour.</summary>
/// <param name="At">Its Y if it is level, and else its X.</param>
internal readonly record struct Rule(double At, double From, double To)
{
    public bool Covers(double place) => From - 1 <= place && place <= To + 1;
}

/// <summary>The rules of one direction, sorted so that those in a stretch are found at once.</summary>
internal sealed class Rules(IEnumerable<Rule> rules)
{
    private readonly Rule[] sorted = [.. rules.Distinct().OrderBy(rule => rule.At)];

    /// <summary>Where those lie that are between two places and pass a third, lowest first.</summary>
    public IEnumerable<double> Between(double from, double to, double passing) =>
        Within(from, to).Where(rule => rule.Covers(passing)).Select(rule => rule.At);

    public IEnumerable<Rule> Within(double from, double to)
    {
        var low = 0;
        var high = sorted.Length;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (sorted[middle].At < from)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        for (; low < sorted.Length && sorted[low].At <= to; low++)
        {
            yield return sorted[low];
        }
    }

    public Rules Select(Func<Rule, Rule> change) => new(sorted.Select(change));
}

/// <param name="Lines">From the top.</param>
/// <param name="Crosswise">Text that runs in another direction than most, as in a margin.</param>
internal sealed record PageText(IReadOnlyList<Line> Lines, Rules Level, Rules Upright, IReadOnlyList<string> Crosswise)
{
    /// <summary>It shows a picture, or lettering that was turned into outlines.</summary>
    public bool HasPictures { get; init; }

    /// <summary>Its text is an unseen layer over a scan.</summary>
    public bool IsRecognised { get; init; }

    /// <summary>Someone has drawn on it or pinned notes to it.</summary>
    public bool IsMarkedUp { get; init; }

    /// <summary>The text that lies under a box or outside the clipping path. It is among the lines too.</summary>
    public string Covered { get; init; } = "";

    /// <summary>For a drawing's list, which grows upwards from its header.</summary>
    public PageText Mirrored() =>
        this with
        {
            Lines = [.. Lines.Reverse().Select(line => line with { Baseline = (0.6 * line.Size) - line.Baseline })],
            Level = Level.Select(rule => rule with { At = -rule.At }),
            Upright = Upright.Select(rule => new(rule.At, -rule.To, -rule.From)),
        };
}
