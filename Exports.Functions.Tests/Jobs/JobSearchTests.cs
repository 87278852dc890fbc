using Exports.Functions.Jobs;
using Microsoft.Extensions.DependencyInjection;

namespace Exports.Functions.Tests.Jobs;

public sealed class JobSearchTests
{
    private readonly Numbers numbers = new();

    [Fact]
    public async Task A_code_finds_its_job_in_any_partition_however_it_is_written()
    {
        await using var bench = await StartAsync();
        var jobs = await bench.SubmitEachAsync(Enumerable.Repeat(ScriptedKind.Job, 24));

        foreach (var job in jobs)
        {
            var code = JobId.Code(job.Id);
            Assert.Equal([job.Id], await SearchAsync(bench, code));
            Assert.Equal([job.Id], await SearchAsync(bench, $"x-{code.Insert(4, "-").ToLowerInvariant()}"));
        }
    }

    [Fact]
    public async Task A_code_with_a_suffix_finds_the_job_that_a_feature_names_and_never_the_codes_own()
    {
        await using var bench = await StartAsync();
        var first = await bench.SubmitAsync(ScriptedKind.Job);
        var second = await bench.SubmitAsync(ScriptedKind.Job);
        var number = $"X-{JobId.Code(first.Id).Insert(4, "-")}";
        numbers.Ids[$"{number}-2"] = [second.Id];

        Assert.Equal([second.Id], await SearchAsync(bench, $"{number}-2"));
        Assert.Empty(await SearchAsync(bench, $"{number}-3"));
    }

    [Fact]
    public async Task The_jobs_that_a_feature_names_are_filtered_and_paged_newest_first()
    {
        await using var bench = await StartAsync();
        var jobs = new List<Job>();
        foreach (var customer in new[] { "acme", "other", "acme", "acme" })
        {
            bench.Clock.Advance(TimeSpan.FromSeconds(1));
            jobs.Add(await bench.SubmitAsync(ScriptedKind.Job with { Customer = customer }));
        }

        numbers.Ids["N1"] = jobs.ConvertAll(job => job.Id);
        var filter = new JobFilter { Search = "N1", Customer = "acme" };

        var firstPage = await bench.Get<JobFinder>().ListAsync(filter, 2);
        var secondPage = await bench.Get<JobFinder>().ListAsync(filter, 2, firstPage.Next);

        Assert.Equal([jobs[3].Id, jobs[2].Id], firstPage.Items.Select(job => job.Id));
        Assert.Equal([jobs[0].Id], secondPage.Items.Select(job => job.Id));
        Assert.Null(secondPage.Next);
    }

    [Fact]
    public async Task Dead_letters_are_searched_by_a_features_number_too()
    {
        await using var bench = await StartAsync();
        var wanted = await bench.RunAsync(ScriptedKind.Job);
        await bench.RunAsync(ScriptedKind.Job);
        numbers.Ids["N1"] = [wanted.Id];

        var page = await bench.Get<JobFinder>().ListDeadLettersAsync(new JobFilter { Search = "N1" }, 10);

        Assert.Equal([wanted.Id], page.Items.Select(job => job.Id));
    }

    private static async Task<IEnumerable<string>> SearchAsync(Workbench bench, string text)
    {
        var page = await bench.Get<JobFinder>().ListAsync(new JobFilter { Search = text }, 10);
        return page.Items.Select(job => job.Id);
    }

    private Task<Workbench> StartAsync() =>
        Workbench.StartAsync(configure: services =>
        {
            ScriptedKind.ThatNeedsRepair().AddTo(services);
            services.AddSingleton<IJobSearch>(numbers);
        });

    private sealed class Numbers : IJobSearch
    {
        public Dictionary<string, IReadOnlyList<string>> Ids { get; } = [];

        public Task<IReadOnlyList<string>> FindIdsAsync(string text) =>
            Task.FromResult(Ids.GetValueOrDefault(text, []));
    }
}
