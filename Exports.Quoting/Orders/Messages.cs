namespace Exports.Quoting.Orders;

/// <summary>A remark that casts no doubt.</summary>
internal enum NoteCode
{
    Confirmed,
    Replaced,
    Corrected,
    OtherPartNumber,
    DesignatorsCounted,
    Regrouped,
    CountedOnce,
}

/// <summary>The one place where doubts, notes and reasons are put into words.</summary>
internal static class Messages
{
    public static string Of(this Texts texts, DoubtCode code, string rows, params string[] arguments) =>
        texts.Word("doubt", code, rows, arguments);

    public static string Of(this Texts texts, NoteCode code, string rows, params string[] arguments) =>
        texts.Word("note", code, rows, arguments);

    public static string Of(this Texts texts, Fault fault) => texts.Word("reason", fault.Code, "", fault.Arguments);

    public static string Of(this Texts texts, SkipReason reason) => texts.Word("skip", reason);
}
