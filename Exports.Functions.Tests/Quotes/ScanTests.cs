using Exports.Functions.Jobs;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Exports.Functions.Tests.Quotes;

public sealed class ScanTests
{
    private const string FirstPage = """{"rows": [["Part", "Qty"], ["A", "2"]], "orderNumber": "PO-7"}""";
    private const string SecondPage = """{"rows": [["Part", "Qty"], ["B", "1"]], "orderNumber": null}""";

    [Fact]
    public async Task With_no_model_a_scan_is_refused_by_name()
    {
        await using var bench = await Workbench.StartAsync();

        var job = await bench.RunAsync(Scan(1));

        Assert.Equal("unsupportedFormat", job.Error!.Code);
        Assert.Contains("scan", job.Error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_model_sees_only_the_picture_and_a_page_is_paid_for_once()
    {
        var answers = new Queue<IResult>([
            Completions.Of(FirstPage),
            Results.StatusCode(500),
            Completions.Of(SecondPage),
        ]);
        await using var model = await Peer.StartAsync(_ => answers.Dequeue());
        await using var bench = await Workbench.StartAsync(Completions.Settings(model));

        var job = await bench.RunAsync(Scan(2));

        var quote = await bench.QuoteOfAsync(job);
        Assert.Equal("A×2 B×1", quote.Asked());
        Assert.Equal("PO-7", quote.Reference);
        Assert.Equal("PO-7", job.Reference);
        Assert.Equal("page 2", quote.Source.Name(quote.Lines[1].Rows));
        Assert.Equal("transcribed@", quote.Doubted());
        Assert.Equal(3, model.Calls.Count);
        var call = model.Calls.First();
        Assert.Equal("/v1/chat/completions", call.Path);
        Assert.Equal("Bearer secret", call.Headers["Authorization"]);
        Assert.Equal("True", call.Json.Text("response_format.json_schema.strict"));
        Assert.Equal("8000", call.Json.Text("max_completion_tokens"));
        Assert.Equal("False", call.Json.Text("response_format.json_schema.schema.additionalProperties"));
        Assert.Equal(["system", "user"], call.Json.Each("messages", "role"));
        Assert.StartsWith(
            "data:image/png",
            Assert.Single(call.Json.Each("messages.1.content", "image_url.url")),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData("cut", "tooComplex")]
    [InlineData("filtered", "contentFiltered")]
    [InlineData("prompt filtered", "contentFiltered")]
    [InlineData("declined", "contentFiltered")]
    [InlineData("prose", "modelUnavailable")]
    [InlineData("no rows", "modelUnavailable")]
    [InlineData("null cell", "modelUnavailable")]
    [InlineData("not a completion", "modelUnavailable")]
    [InlineData("wrong key", "modelUnavailable")]
    public async Task A_bad_answer_about_one_page_is_never_a_partial_quote_and_is_not_paid_for_again(
        string kind,
        string code
    )
    {
        var bad = kind switch
        {
            "cut" => Completions.Of(SecondPage, "length"),
            "filtered" => Completions.Of(SecondPage, "content_filter"),
            "prompt filtered" => Results.Json(new { error = new { code = "content_filter" } }, statusCode: 400),
            "declined" => Completions.Of(null, refusal: "I cannot help with that."),
            "prose" => Completions.Of("Here is the table: B 1"),
            "no rows" => Completions.Of("""{"orderNumber": null}"""),
            "null cell" => Completions.Of("""{"rows": [["B", null]], "orderNumber": null}"""),
            "not a completion" => Results.Text("<html>"),
            _ => Results.StatusCode(401),
        };
        var answers = new Queue<IResult>([Completions.Of(FirstPage), bad]);
        await using var model = await Peer.StartAsync(_ => answers.Dequeue());
        await using var bench = await Workbench.StartAsync(Completions.Settings(model));

        var job = await bench.RunAsync(Scan(2));

        Assert.Equal(code, job.Error?.Code);
        Assert.Equal(2, model.Calls.Count);
        Assert.Null(job.Result);
    }

    [Fact]
    public async Task A_long_Retry_After_becomes_the_jobs_back_off_and_too_many_pages_cost_nothing()
    {
        await using var model = await Peer.StartAsync(call =>
        {
            call.Context.Response.Headers.RetryAfter = "1800";
            return Results.StatusCode(429);
        });
        await using var bench = await Workbench.StartAsync(Completions.Settings(model));
        Assert.Equal("tooComplex", (await bench.RunAsync(Scan(4))).Error!.Code);
        Assert.Empty(model.Calls);

        var job = await bench.SubmitAsync(Scan(1));
        await bench.DrainAsync();

        Assert.Single(model.Calls);
        Assert.InRange(
            (await bench.ReloadAsync(job)).NotBefore - bench.Clock.GetUtcNow(),
            TimeSpan.FromMinutes(30),
            TimeSpan.FromMinutes(40)
        );
    }

    [Fact]
    public async Task Without_a_key_the_managed_identity_signs_in()
    {
        await using var model = await Peer.StartAsync(_ => Completions.Of(FirstPage));
        var settings = Completions.Settings(model);
        settings.Remove("Model:Key");
        var identity = Azure.Core.DelegatedTokenCredential.Create(
            (asked, _) => new(asked.Scopes[0], DateTimeOffset.MaxValue)
        );
        await using var bench = await Workbench.StartAsync(settings, services => services.AddSingleton(identity));

        await bench.RunAsync(Scan(1));

        Assert.Equal(
            "Bearer https://cognitiveservices.azure.com/.default",
            Assert.Single(model.Calls).Headers["Authorization"]
        );
    }

    private static NewJob Scan(int pages) => Workbench.Quote(email: null) with { Upload = Pdfs.Scan(pages) };
}
