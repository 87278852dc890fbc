using System.Text.Json;
using Exports.Quoting.Reading.Orders;

namespace Exports.Quoting.Orders;

/// <param name="Warnings">One for each doubt, and one for each that the sender has confirmed.</param>
internal sealed record AuditResult(List<Doubt> Doubts, List<string> Warnings);

/// <summary>Gathers doubts of one kind into one, worded for its first row, so that their number does not grow with the file.</summary>
internal sealed class DoubtList(Settlement? settlement)
{
    public const int MaxPassages = 50;

    private const int MaxChoicesOfOneKind = 5;

    private readonly HashSet<int> correctedRows = new(settlement?.CorrectedRows ?? []);
    private readonly OrderedDictionary<Kind, Finding> findings = [];

    /// <summary>Says, by its code and arguments, whether staff have settled a finding for this customer before.</summary>
    public Func<DoubtCode, IReadOnlyList<string>, bool>? IsHabit { get; init; }

    /// <summary>A buyer cannot confirm these away, nor settle them by correcting a quantity.</summary>
    public static bool OnlySellerCanSettle(DoubtCode code) =>
        code is DoubtCode.UnreadPriceColumn or DoubtCode.ZeroPrice or DoubtCode.Transcribed;

    public void Add(DoubtCode code, int row, params string[] arguments) => Add(code, [row], null, arguments);

    /// <param name="rows">Null for the whole file. With none, there is nothing to doubt.</param>
    public void Add(DoubtCode code, IEnumerable<int>? rows, DoubtChoice? choice, params string[] arguments)
    {
        if (IsHabit?.Invoke(code, arguments) == true)
        {
            return;
        }

        if (rows is null)
        {
            FindingFor(code, choice, arguments);
            return;
        }

        var openRows = rows.Where(row => !IsCorrected(code, row)).ToList();
        if (openRows.Count > 0)
        {
            FindingFor(code, choice, arguments).Rows.AddRange(openRows);
        }
    }

    /// <summary>Raises a doubt about a text that was not understood.</summary>
    /// <param name="rows">Those that it may change.</param>
    /// <param name="subject">What the message quotes, if that is not the passage itself.</param>
    public void Add(DoubtCode code, Passage passage, IEnumerable<int> rows, string? subject = null)
    {
        var openRows = rows.Where(row => !IsCorrected(code, row)).ToList();
        if (openRows.Count == 0)
        {
            return;
        }

        var finding = FindingFor(code, null, [Wording.Quoted(subject ?? passage.Text)]);
        finding.Rows.AddRange(openRows);
        if (finding.Passages.Count < MaxPassages)
        {
            finding.Passages.Add(passage);
        }
    }

    /// <summary>The rows that already have a doubt of one of these kinds.</summary>
    public HashSet<int> RowsWith(params DoubtCode[] codes) =>
        findings.Where(found => codes.Contains(found.Key.Code)).SelectMany(found => found.Value.Rows).ToHashSet();

    /// <summary>Raises a doubt about a line, unless staff have checked that line for it.</summary>
    public void Add(DoubtCode code, RequestedLine line, params string[] arguments)
    {
        var isConfirmed = line.Confirmed?.Contains(code) == true;
        if (isConfirmed || IsCorrected(code, line.Row))
        {
            return;
        }

        var finding = FindingFor(code, null, arguments);
        if (line.Row > 0)
        {
            finding.Rows.Add(line.Row);
        }
        else
        {
            finding.AddedSkus.Add(line.Sku);
        }

        if (line.Match?.By == MatchedBy.Staff)
        {
            finding.IsUnseenBySender = true;
        }
    }

    /// <param name="checkedByStaff">Doubts of these kinds are dropped.</param>
    public AuditResult Finish(OrderSource source, Texts texts, IReadOnlyList<DoubtCode>? checkedByStaff = null)
    {
        var result = new AuditResult([], []);
        foreach (var (kind, finding) in findings)
        {
            if (checkedByStaff?.Contains(kind.Code) == true)
            {
                continue;
            }

            var doubt = ToDoubt(kind, finding, source, texts);
            if (IsConfirmedBySender(doubt) && !finding.IsUnseenBySender)
            {
                result.Warnings.Add(texts.Of(NoteCode.Confirmed, "", doubt.Message));
            }
            else
            {
                result.Doubts.Add(doubt);
                result.Warnings.Add(doubt.Message);
            }
        }

        return result;
    }

    private static Doubt ToDoubt(Kind kind, Finding finding, OrderSource source, Texts texts)
    {
        var rows = finding.Rows.Distinct().Order().ToList();
        var addedSkus = finding.AddedSkus.Distinct().ToList();
        var places = new List<string>();
        if (rows.Count > 0 || addedSkus.Count == 0)
        {
            places.Add(source.Name(rows, texts));
        }

        if (addedSkus.Count > 0)
        {
            places.Add(Wording.QuotedList(addedSkus));
        }

        var message = texts.Of(kind.Code, string.Join(", ", places), finding.Arguments);
        return new Doubt(IdOf(kind), kind.Code, rows, finding.Arguments, message, kind.Choice)
        {
            AddedSkus = addedSkus.Count > 0 ? addedSkus : null,
            Passages = finding.Passages.Count > 0 ? finding.Passages : null,
        };
    }

    private static string? IdOf(Kind kind)
    {
        if (OnlySellerCanSettle(kind.Code))
        {
            return null;
        }

        var name = JsonNamingPolicy.CamelCase.ConvertName(kind.Code.ToString());
        return kind.Choice is null ? name : $"{name}:{kind.Choice.Value}";
    }

    private bool IsCorrected(DoubtCode code, int row) => !OnlySellerCanSettle(code) && correctedRows.Contains(row);

    private bool IsConfirmedBySender(Doubt doubt) =>
        doubt.Id is not null && settlement is not null && settlement.Confirmed.Contains(doubt.Id);

    private Finding FindingFor(DoubtCode code, DoubtChoice? choice, string[] arguments)
    {
        // Each column is named, since each must be settled by itself.
        var column = code is DoubtCode.UnreadPriceColumn or DoubtCode.UnreadColumn ? arguments[0] : null;
        var kind = new Kind(code, choice, column);
        var isNewChoice = choice is not null && !findings.ContainsKey(kind);
        if (isNewChoice && findings.Keys.Count(other => other.Code == code) >= MaxChoicesOfOneKind)
        {
            kind = kind with { Choice = null };
        }

        if (!findings.TryGetValue(kind, out var finding))
        {
            finding = new Finding(arguments);
            findings.Add(kind, finding);
        }

        return finding;
    }

    private readonly record struct Kind(DoubtCode Code, DoubtChoice? Choice, string? Column);

    private sealed class Finding(string[] arguments)
    {
        public string[] Arguments => arguments;

        public List<int> Rows { get; } = [];

        public List<string> AddedSkus { get; } = [];

        public List<Passage> Passages { get; } = [];

        /// <summary>It concerns a product that staff chose, which the sender's confirmation cannot have meant.</summary>
        public bool IsUnseenBySender { get; set; }
    }
}
