using System.Buffers.Text;
using Exports.Functions.Access;
using Exports.Functions.Http;
using Microsoft.AspNetCore.Http;

namespace Exports.Functions.Tests.Access;

public sealed class TokenTests
{
    [Fact]
    public async Task Only_good_tokens_of_the_trusted_issuers_get_in_with_the_roles_that_they_carry()
    {
        using Issuer v2 = await Issuer.StartAsync(),
            v1 = await Issuer.StartAsync(),
            stranger = await Issuer.StartAsync();
        await using var app = await RunningApp.StartAsync(
            new()
            {
                ["Auth__Entra__Authorities"] = $"{v2.Url},{v1.Url}",
                ["Auth__Entra__Audiences"] = $"client-id,{Issuer.Audience}",
            }
        );
        async Task<string> Me(string token) =>
            await new ApiClient(app.Url, token).GetAsync("/api/me") is var me && me.Status == 200
                ? $"{me.Json().Text("role")} {me.Json().Text("customer")}".Trim()
                : me.Problem;
        var good = await v2.TokenAsync();
        var now = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
        string[] customerRole = ["Other", "Exports.Customer"];

        Assert.Equal("operator", await Me(good));
        Assert.Equal("service", await Me(await v1.TokenAsync(("aud", "client-id"), ("roles", "Exports.Service"))));
        Assert.Equal("customer acme", await Me(await v2.TokenAsync(("roles", customerRole), ("customer", "acme"))));
        Assert.Equal("403 forbidden", await Me(await v2.TokenAsync(("roles", customerRole))));
        Assert.Equal("403 forbidden", await Me(await v2.TokenAsync(("roles", null))));
        Assert.Equal(200, (await app.Shop.GetAsync("/api/me")).Status);

        Dictionary<string, string> bad = new()
        {
            ["expired"] = await v2.TokenAsync(("nbf", now - 900), ("exp", now - 300)),
            ["not yet valid"] = await v2.TokenAsync(("nbf", now + 300)),
            ["wrong audience"] = await v2.TokenAsync(("aud", "api://other")),
            ["wrong issuer"] = await stranger.TokenAsync(),
            ["a stranger's key"] = await stranger.TokenAsync(("iss", v2.Url)),
            ["the other issuer's key"] = await v1.TokenAsync(("iss", v2.Url)),
            ["unsigned"] = $"{Base64Url.EncodeToString("""{"alg":"none"}"""u8)}.{good.Split('.')[1]}.",
            ["signature removed"] = good[..(good.LastIndexOf('.') + 1)],
            ["no token at all"] = "a.b.c",
        };
        foreach (var (why, token) in bad)
        {
            Assert.Equal($"{why}: 401 unauthorized", $"{why}: {await Me(token)}");
        }

        // One person is one caller, whichever version of token they bring.
        (string, object?)[] person = [("tid", "tenant"), ("oid", "person"), ("roles", "Exports.Service")];
        var id = await new ApiClient(app.Url, await v2.TokenAsync(person)).SubmitAsync("sku,qty\nXTAL-16M,1");
        Assert.Equal(
            200,
            (
                await new ApiClient(app.Url, await v1.TokenAsync([.. person, ("sub", "another")])).GetAsync(
                    $"/api/jobs/{id}"
                )
            ).Status
        );
    }

    [Fact]
    public async Task A_new_signing_key_is_picked_up_by_the_first_request_that_needs_it()
    {
        using var issuer = await Issuer.StartAsync();
        await using var bench = await StartAsync(issuer.Url);
        Assert.NotNull(await bench.Get<TokenValidator>().ValidateAsync(await issuer.TokenAsync()));

        await issuer.RotateKeyAsync();
        bench.Clock.Advance(TimeSpan.FromSeconds(6));

        Assert.NotNull(await bench.Get<TokenValidator>().ValidateAsync(await issuer.TokenAsync()));
    }

    [Fact]
    public async Task An_issuer_that_cannot_be_reached_is_an_outage_and_not_a_bad_token()
    {
        using var issuer = await Issuer.StartAsync();
        await using var down = await Peer.StartAsync(_ => Results.StatusCode(500));
        await using var bench = await StartAsync(down.Url);

        Assert.Equal(
            503,
            (
                await Assert.ThrowsAsync<ProblemException>(async () =>
                    await bench.Get<TokenValidator>().ValidateAsync(await issuer.TokenAsync())
                )
            ).Status
        );
    }

    [Fact]
    public async Task With_nothing_configured_no_one_gets_in()
    {
        using var issuer = await Issuer.StartAsync();
        await using var bench = await Workbench.StartAsync();

        foreach (var secret in new[] { "local", "", await issuer.TokenAsync() })
        {
            Assert.Null(
                await bench
                    .Get<Authenticator>()
                    .IdentifyAsync(
                        new DefaultHttpContext
                        {
                            Request = { Headers = { Authorization = $"Bearer {secret}" } },
                        }.Request
                    )
            );
        }
    }

    private static async Task<Workbench> StartAsync(string authority)
    {
        var bench = await Workbench.StartAsync(
            new() { ["Auth:Entra:Authorities"] = authority, ["Auth:Entra:Audiences"] = Issuer.Audience }
        );
        bench.Clock.AdjustTime(DateTimeOffset.UtcNow);
        return bench;
    }
}
