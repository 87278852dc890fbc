using Exports.Functions.Access;
using Exports.Functions.Http;
using Exports.Functions.Jobs;
using Exports.Functions.Mail;
using Exports.Quoting.Reading;
using Exports.Quoting.Reading.Orders;

namespace Exports.Functions.Quotes;

/// <summary>Checks a request for a quote, and gives the job that will price it.</summary>
public static class QuoteRequest
{
    // About 5,000 rows: a quote that takes well under a second.
    internal const int HeavyBytes = 256 * 1024;

    private static readonly string[] CommonFields =
    [
        "email",
        "customer",
        "reference",
        "language",
        "multiplier",
        "multipliers",
        "runAt",
        "priority",
        "replacements",
        "corrections",
        "confirm",
    ];

    public static async Task<NewJob> ReadAsync(HttpRequest request, ReadLimits limits, Recipients recipients)
    {
        if (!request.IsMultipart())
        {
            var json = await request.ReadJsonAsync(limits.MaxBytes);
            return FromJson(json, limits, request.Caller(), recipients);
        }

        var (file, fields) = await request.ReadUploadAsync(limits.MaxBytes);
        fields.Only([.. CommonFields, "sheet", "skuColumn", "quantityColumn"]);
        var hints = new ReadHints(fields.Text("sheet"), fields.Text("skuColumn"), fields.Text("quantityColumn"));
        return ToJob(file, hints, fields, request.Caller(), recipients);
    }

    /// <summary>For the same JSON from anywhere else.</summary>
    internal static NewJob Read(Fields json, Caller caller, Recipients recipients) =>
        FromJson(json, ReadLimits.Order, caller, recipients);

    private static NewJob FromJson(Fields fields, ReadLimits limits, Caller caller, Recipients recipients)
    {
        fields.Only([.. CommonFields, "lines"]);
        var file = new UploadedFile(null, JsonLines.ToFile(fields, limits));
        return ToJob(file, JsonLines.Hints, fields, caller, recipients);
    }

    private static NewJob ToJob(UploadedFile file, ReadHints hints, Fields fields, Caller caller, Recipients recipients)
    {
        var builds = BuildQuantities.Read(fields);
        var input = new QuoteInput(file.Name, builds[0], RequestHints.AddTo(hints, fields))
        {
            Language = fields.Language(),
            Multipliers = builds.Count > 1 ? builds : null,
        };

        // A customer's own key can name nobody else.
        var allowed = new JobFilter { Customer = fields.Text("customer") }.VisibleTo(caller);
        return new NewJob(QuoteJob.Kind, input)
        {
            Upload = file.Content,
            Customer = allowed.Customer,
            Reference = fields.Text("reference"),
            MailTo = recipients.Check(caller, fields.Several("email", 6000)),
            RunAt = fields.Time("runAt"),
            Priority = fields.Choice<JobPriority>("priority") ?? JobPriority.Normal,
            IsHeavy = file.Content.Length > HeavyBytes,
        };
    }
}
