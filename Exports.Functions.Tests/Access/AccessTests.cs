using System.Text.RegularExpressions;

namespace Exports.Functions.Tests.Access;

public sealed partial class AccessTests
{
    private const string Order = "sku,qty\nXTAL-16M,1";

    /// <summary>Written out, and not read from the attributes, so that a new route has to be decided on twice.</summary>
    private static readonly Dictionary<string, string> Audiences = new()
    {
        ["anyone"] = "GetHealth GetLinkedFile GetOpenApi GetTexts GetWebConfig ReceiveMail ReceiveMailEvents ZFallback",
        ["signed in, or the link"] = "AcceptQuote AskForBuild DeclineQuote GetQuoteOffer GetQuoteState",
        ["signed in"] = """
            CancelJob GetJob GetMe GetQuote GetQuotePdf GetQuoteUbl GetQuoteWorkbook ListJobs ListQuotes PreviewQuote RetryJob SubmitExport SubmitQuote
            """,
        ["sales"] = """
            AddPartNumbers DeleteCustomer DeletePartNumbers GetCustomer GetPartNumbers GetQuoteRows GetQuoteUpload GetSalesOverview ImportCustomers
            ListCustomers PreviewRevision PutCustomer PutPartNumbers ReleaseQuote ReviseQuote SearchCatalogue WithdrawQuote
            AssignSender GetMail GetMailAttachment MarkAnswersRead QuoteMail ResendQuote
            DeleteCustomerByQuery PreviewCustomerImport PutCustomerByQuery DeleteHabit GetHabits
            """,
        ["operator"] = """
            CreateSchedule DeleteSchedule DiscardDeadLetter DownloadPriceList GetOverview GetPriceList ListDeadLetters ListPriceLists ListSchedules PauseProcessing
            PauseSchedule PutPriceList ReplayDeadLetter ReplayDeadLetters ResumeProcessing ResumeSchedule RollBackPriceList WithdrawPriceList
            PreviewPriceList DownloadPriceListFaults FindPriceListSku PutPriceListByQuery WithdrawPriceListByQuery
            """,
    };

    private static readonly List<(string Name, string Method, string Route)> HttpFunctions =
    [
        .. from function in JsonElement
            .Parse(File.ReadAllText(Repository.Built("Exports.Functions", "functions.metadata")))
            .EnumerateArray()
        from binding in function.At("bindings").EnumerateArray()
        where binding.Text("type") == "httpTrigger"
        from method in binding.At("methods").EnumerateArray()
        select (function.Text("name"), method.ToString().ToUpperInvariant(), "/" + binding.Text("route")),
    ];

    [Fact]
    public async Task Every_function_in_the_metadata_lets_in_exactly_the_roles_meant()
    {
        await using var app = await RunningApp.StartAsync(new() { ["RateLimit__PerMinute"] = "3" });
        var id = (await app.Operator.QuoteAsync(Order)).Text("id");
        var link = new Uri((await app.Operator.ReadAsync($"/api/quotes/{id}/state")).Text("acceptUrl"));
        var token = System.Web.HttpUtility.ParseQueryString(link.Query)["token"];
        foreach (var (name, method, route) in HttpFunctions)
        {
            var audience = Assert.Single(Audiences, entry => entry.Value.Split([' ', '\n']).Contains(name)).Key;
            var own = Sample(route.Replace("{id}", id, StringComparison.Ordinal));
            (ApiClient Client, string Path)[] visitors =
            [
                .. new[] { null, "forged", "acme", "shop", "sales", "ops" }.Select(caller =>
                    (app.As(caller), Sample(route))
                ),
                (app.As(null), $"{own}?token={token}"),
                (new ApiClient(app.Url, token), own),
            ];
            var seen = new List<string>();
            foreach (var (client, path) in visitors)
            {
                var answer = await client.SendAsync(method, path);
                seen.Add(
                    answer.Status == 401 ? "401"
                    : answer.Body.Length > 0 && answer.Problem == "403 forbidden" ? "403"
                    : "in"
                );
            }

            var expected = audience switch
            {
                "anyone" => "in in in in in in in in",
                "signed in, or the link" => "401 401 in in in in in in",
                "signed in" => "401 401 in in in in 401 401",
                "sales" => "401 401 403 403 in in 401 401",
                _ => "401 401 403 403 403 in 401 401",
            };
            Assert.Equal($"{name}: {expected}", $"{name}: {string.Join(' ', seen)}");
        }

        // Seven in a row exceed three a minute even if a new minute begins among them.
        var answers = await Task.WhenAll(
            Enumerable.Range(0, 7).Select(_ => app.Shop.PostAsync("/api/quotes", ApiClient.Form(Order)))
        );
        var limited = answers.First(answer => answer.Status != 202);
        Assert.Equal("429 rateLimited", limited.Problem);
        Assert.InRange(
            int.Parse(limited.Header("Retry-After")!, System.Globalization.CultureInfo.InvariantCulture),
            1,
            60
        );
    }

    [Fact]
    public async Task Retries_count_against_the_rate_limit_and_previews_have_ten_times_it()
    {
        await using var app = await RunningApp.StartAsync(new() { ["RateLimit__PerMinute"] = "2" });
        var failed = (await app.Shop.FinishAsync(await app.Shop.SubmitAsync("sku,qty"), "failed")).Text("id");
        static async Task<int> Admitted(int count, Func<Task<Answer>> send) =>
            (await Task.WhenAll(Enumerable.Range(0, count).Select(_ => send()))).Count(answer => answer.Status != 429);

        // A new minute may begin among them.
        Assert.InRange(await Admitted(8, () => app.Shop.PostAsync($"/api/jobs/{failed}/retry")), 1, 4);
        Assert.InRange(
            await Admitted(45, () => app.Shop.PostAsync("/api/quotes/preview", ApiClient.Form(Order))),
            20,
            40
        );
    }

    [Fact]
    public async Task Requests_at_the_same_moment_are_each_counted_once()
    {
        await using var bench = await Workbench.StartAsync();
        var container = bench.Get<Storage.StorageAccount>().Container(Storage.StorageNames.RateLimitsContainer);
        Functions.Access.Counters[] instances = [new(container), new(container)];

        var counts = await Task.WhenAll(
            Enumerable.Range(0, 200).Select(request => instances[request % 2].IncrementAsync("1/caller", default))
        );

        Assert.Equal(Enumerable.Range(1, 200).Select(count => (long)count), counts.Order());
    }

    [Fact]
    public async Task The_rate_limit_holds_across_instances_for_each_caller_and_minute()
    {
        await using var bench = await Workbench.StartAsync(new() { ["RateLimit:PerMinute"] = "5" });
        async Task<int> Admitted(string caller) =>
            (
                await Task.WhenAll(
                    Enumerable
                        .Range(0, 12)
                        .Select(async _ =>
                            await Record.ExceptionAsync(() =>
                                bench
                                    .Neighbour()
                                    .Get<Functions.Access.RateLimiter>()
                                    .CountAsync(new(caller, caller, default), default)
                            )
                        )
                )
            ).Count(refusal => refusal is null);

        Assert.Equal(5, await Admitted("one"));
        Assert.Equal(0, await Admitted("one"));
        Assert.Equal(5, await Admitted("two"));
        bench.Clock.Advance(TimeSpan.FromMinutes(10));
        Assert.Equal(5, await Admitted("one"));

        await bench.Get<Functions.Access.RateLimiter>().DeleteOldCountersAsync();
        Assert.Single(
            bench.Get<Storage.StorageAccount>().Container(Storage.StorageNames.RateLimitsContainer).GetBlobs()
        );
    }

    [Fact]
    public void Each_route_reaches_its_own_function_when_the_first_match_by_name_wins() =>
        Assert.All(HttpFunctions, function =>
            Assert.Equal(
                function.Name,
                HttpFunctions
                    .OrderBy(other => other.Name, StringComparer.OrdinalIgnoreCase)
                    .First(other =>
                        other.Method == function.Method
                        && Regex.IsMatch(
                            Sample(function.Route),
                            $"^{Parameter().Replace(other.Route.Replace("{*path}", ".*", StringComparison.Ordinal), "[^/]+")}$"
                        )
                    )
                    .Name
            )
        );

    [Fact]
    public async Task OpenAPI_describes_exactly_the_real_routes_and_which_are_open()
    {
        var served = await (await Shared.AppAsync()).As(null).ReadAsync("/api/openapi.json");

        Assert.Equal(ApiDescription.Document.ToString(), served.ToString());
        Assert.Equal(
            HttpFunctions
                .Where(function => function.Name != "ZFallback")
                .Select(function =>
                    (
                        function.Name,
                        function.Method,
                        function.Route,
                        $"{Audiences["anyone"]} {Audiences["signed in, or the link"]}"
                            .Split(' ')
                            .Contains(function.Name)
                    )
                )
                .Order(),
            ApiDescription
                .Operations.Select(entry =>
                    (
                        entry.Operation.Text("operationId"),
                        entry.Method,
                        entry.Path,
                        entry.Operation.TryGetProperty("security", out _)
                    )
                )
                .Order()
        );
    }

    [Fact]
    public async Task Someone_elses_job_is_not_found()
    {
        var app = await Shared.AppAsync();
        var id = (await app.Shop.QuoteAsync(Order, new { customer = Shared.Unique("other") })).Text("id");

        foreach (var stranger in new[] { app.As("othershop"), app.As("acme") })
        {
            foreach (
                var (name, method, route) in HttpFunctions.Where(function =>
                    function.Route.StartsWith("/api/jobs/{id}", StringComparison.Ordinal)
                    || function.Route.StartsWith("/api/quotes/{id}", StringComparison.Ordinal)
                )
            )
            {
                var expected = Audiences["sales"].Split([' ', '\n']).Contains(name) ? "403 forbidden" : "404 notFound";
                Assert.Equal(
                    expected,
                    (await stranger.SendAsync(method, route.Replace("{id}", id, StringComparison.Ordinal))).Problem
                );
            }

            Assert.Empty((await stranger.ReadAsync($"/api/jobs?search={id}")).Each("items", "id"));
            Assert.DoesNotContain(id, (await stranger.ReadAsync("/api/jobs?limit=200")).Each("items", "id"));
        }

        Assert.Equal(id, (await app.Operator.ReadAsync($"/api/jobs/{id}")).Text("id"));
    }

    [Fact]
    public async Task A_customer_gets_only_their_own_prices_and_mail_only_at_their_own_address()
    {
        var app = await Shared.AppAsync();
        var acme = app.As("acme");
        await app.Operator.LoadPricesAsync("acme", "sku,unit_price\nXTAL-16M,0.10");

        Assert.Equal("0.10", (await acme.QuoteAsync(Order, new { email = "ACME@example.com" })).Text("subtotal"));
        Assert.Equal(
            "403 forbidden",
            (await acme.PostAsync("/api/quotes", ApiClient.Form(Order, new { email = "victim@example.com" }))).Problem
        );
        Assert.Equal(
            "403 forbidden",
            (await acme.PostAsync("/api/quotes/preview", ApiClient.Form(Order, new { customer = "rival" }))).Problem
        );
    }

    [Fact]
    public async Task Only_the_origins_in_the_settings_may_call_from_a_browser()
    {
        var app = await Shared.AppAsync();

        var preflight = await app.As(null)
            .With("Origin", "https://shop.example.com")
            .SendAsync("OPTIONS", "/api/quotes");

        Assert.Equal(204, preflight.Status);
        Assert.Equal("https://shop.example.com", preflight.Header("Access-Control-Allow-Origin"));
        Assert.Null(
            (await app.Shop.With("Origin", "https://other.example.com").GetAsync("/api/me")).Header(
                "Access-Control-Allow-Origin"
            )
        );
        Assert.Equal("", (await app.As(null).ReadAsync("/api/config")).Text("localKey"));
    }

    private static string Sample(string route) => Parameter().Replace(route, "0123");

    [GeneratedRegex(@"\{\*?\w+\}")]
    private static partial Regex Parameter();
}
