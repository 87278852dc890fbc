using Exports.Functions.Access;
using Exports.Functions.Jobs;
using Microsoft.AspNetCore.Http;

namespace Exports.Functions.Tests.Extending;

public sealed class ExtendingTests
{
    [Theory]
    [InlineData("WordCountJob.cs")]
    [InlineData("WordCountFunctions.cs")]
    [InlineData("ResumeJob.cs")]
    public void The_docs_show_the_code_that_is_tested(string file)
    {
        var source = File.ReadAllText(Repository.PathOf($"Exports.Functions.Tests/Extending/{file}"));

        Assert.Contains(
            source[source.IndexOf("public sealed", StringComparison.Ordinal)..],
            File.ReadAllText(Repository.PathOf("docs/extending.md")),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task The_example_in_the_docs_runs()
    {
        await using var bench = await Workbench.StartAsync(configure: services => services.AddJobKind<WordCountJob>());
        async Task<Job> CountAsync(string text)
        {
            using var form = new MultipartFormDataContent { { new StringContent(text), "file", "text.txt" } };
            var http = new DefaultHttpContext
            {
                Request = { ContentType = $"{form.Headers.ContentType}", Body = await form.ReadAsStreamAsync() },
            };
            http.Features.Set(new Caller("key:shop", "shop", Role.Service));
            await new WordCountFunctions(bench.Get<JobApi>()).CountWords(http.Request);
            await bench.SettleAsync();
            return (await bench.Get<JobStore>().FindAsync($"{http.Response.Headers.Location}".Split('/')[^1]))!;
        }

        var job = await CountAsync("nut a bolt nut");

        Assert.Equal("""{"words":2}""", job.Result.ToString());
        Assert.Equal("words.txt", Assert.Single(JobView.Of(job, bench.Get<FileLinks>()).Files).Name);
        Assert.Equal(
            "nut: 2\nbolt: 1\n",
            Encoding.UTF8.GetString(await bench.Get<JobBlobs>().ReadAsync(job.Files["report.txt"]))
        );
        Assert.Equal("noWords", (await CountAsync("a b")).Error!.Code);
    }

    [Fact]
    public async Task The_example_with_a_language_model_runs()
    {
        const string Score = """{"score":80,"strengths":["C#"],"gaps":["Bicep"]}""";
        await using var model = await Peer.StartAsync(_ => Completions.Of(Score));
        await using var bench = await Workbench.StartAsync(Completions.Settings(model), services =>
            services.AddJobKind<ResumeJob>()
        );

        var job = await bench.RunAsync(
            new("resume-score", new ResumeInput("C# and Bicep")) { Upload = Pdfs.Of("Experience\nEight years of C#") }
        );

        Assert.Equal(Score, job.Result.ToString());
        Assert.Equal(
            ["Job description:\nC# and Bicep", "Résumé:\nExperience\nEight years of C#"],
            model.Calls.Single().Json.Each("messages.1.content", "text")
        );
    }

    [Fact]
    public void Jobs_knows_no_kind_and_the_quoting_library_knows_no_Azure()
    {
        Assert.All(
            Directory.GetFiles(Repository.PathOf("Exports.Functions/Jobs"), "*.cs", SearchOption.AllDirectories),
            file =>
                Assert.DoesNotMatch(
                    @"\b(Quotes|PriceLists|QuoteExports|Reports|Schedules|Mail|Events)[.;]\w*",
                    string.Concat(File.ReadLines(file).Where(line => !line.Contains("//", StringComparison.Ordinal)))
                )
        );
        Assert.DoesNotContain(typeof(Quoting.Wording).Assembly.GetReferencedAssemblies(), assembly =>
            assembly.Name!.Contains("Azure", StringComparison.Ordinal) || assembly.Name == "System.Net.Http"
        );
        Assert.DoesNotContain(typeof(Local.Azurite).Assembly.GetReferencedAssemblies(), assembly =>
            assembly.Name!.StartsWith("Exports", StringComparison.Ordinal)
        );
    }
}
