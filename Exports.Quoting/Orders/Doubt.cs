using System.Text.Json.Serialization;

namespace Exports.Quoting.Orders;

/// <summary>A reason to think that a priced figure may be wrong, or that something asked for may be missing.</summary>
/// <param name="Id">Send it back in <c>confirm</c> to say that the quote is right as it is. Null where only the seller can say so.</param>
/// <param name="Rows">Empty where it concerns the whole file.</param>
/// <param name="Arguments">What the message is made from, besides the code and the rows.</param>
/// <param name="Choice">The other reading, where a request field gives it.</param>
public sealed record Doubt(
    string? Id,
    DoubtCode Code,
    IReadOnlyList<int> Rows,
    IReadOnlyList<string> Arguments,
    string Message,
    DoubtChoice? Choice = null
)
{
    /// <summary>The lines that it concerns which staff added. They have no rows.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? AddedSkus { get; init; }

    /// <summary>The first of the texts that were not understood, where that is what it is about.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<Passage>? Passages { get; init; }

    /// <summary>One that concerns the whole file, and that only the seller can settle.</summary>
    public static Doubt About(Texts texts, DoubtCode code, params string[] arguments) =>
        new(null, code, [], arguments, texts.Of(code, "", arguments));
}

/// <summary>A sentence, a cell or a header that was not understood.</summary>
/// <param name="Row">0 for the text of a mail whose list is attached.</param>
/// <param name="Text">As it was written.</param>
/// <param name="Words">Those of its words that nothing explains.</param>
/// <param name="Habit">The key under which staff's confirmation may be kept for the customer. Null if it may not.</param>
public sealed record Passage(int Row, string Text, IReadOnlyList<string> Words, string? Habit);

/// <summary>A field of the request, and the value that gives the other reading.</summary>
public sealed record DoubtChoice(string Field, string Value);

/// <summary>What the sender has answered: doubts by their ids, and rows whose quantity they set themselves.</summary>
public sealed record Settlement(IReadOnlyList<string> Confirmed, IReadOnlyList<int> CorrectedRows);

/// <summary>A doubt that the audit of the file leaves on a line, since only its product can say whether it stands.</summary>
/// <param name="Arguments">What the message is made from. For a length, its unit and its text.</param>
internal sealed record DeferredDoubt(DoubtCode Code, params string[] Arguments);
