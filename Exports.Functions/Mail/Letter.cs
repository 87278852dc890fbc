namespace Exports.Functions.Mail;

/// <summary>What a mail says. Every string is plain text, and is escaped for the HTML part.</summary>
public sealed record Letter(
    string Subject,
    string Heading,
    IReadOnlyList<string> Paragraphs,
    IReadOnlyList<Letter.Fact> Facts
)
{
    public string Language { get; init; } = "en";

    public Link? Button { get; init; }

    /// <summary>What the reader is asked to do next.</summary>
    public Link? Action { get; init; }

    /// <summary>The mail that it answers.</summary>
    public MailThread? Thread { get; init; }

    /// <summary>For the seller's own dynamic template, where one is set. Keep it small.</summary>
    public IReadOnlyDictionary<string, object?>? TemplateData { get; init; }

    public string ToText(string sender) =>
        string.Join(
            "\n\n",
            new[]
            {
                Heading,
                string.Join("\n\n", Paragraphs),
                Action is null ? "" : $"{Action.Label}: {Action.Url}",
                Button is null ? "" : $"{Button.Label}: {Button.Url}",
                string.Join('\n', Facts.Select(fact => $"{fact.Label}: {fact.Value}")),
                sender,
            }.Where(part => part.Length > 0)
        );

    public string ToHtml(string sender, int accentColor) => LetterHtml.Of(this, sender, accentColor);

    public sealed record Fact(string Label, string Value);

    public sealed record Link(string Label, string Url);
}
