using System.Net.Http.Json;
using System.Text.Json;

namespace Exports.Local;

internal static class Samples
{
    private static readonly object Customer = new
    {
        DisplayName = "Sample Instruments Ltd",
        Address = (string[])["1 Example Way", "Exampleton EX1 2MP"],
        Contacts = (string[])["@sample.example"],
        Discount = "5",
        Terms = "Payment within 30 days.",
    };

    /// <summary>Loads the sample price list and customer, unless storage has any list already.</summary>
    public static async Task LoadPriceListAsync(string appUrl, string? operatorKey, CancellationToken cancellation)
    {
        if (operatorKey is null)
        {
            return;
        }

        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false })
        {
            BaseAddress = new Uri(appUrl),
        };
        client.DefaultRequestHeaders.Authorization = new("Bearer", operatorKey);
        try
        {
            var lists = await client.GetFromJsonAsync<JsonElement>("/api/price-lists", cancellation);
            if (lists.GetProperty("items").GetArrayLength() > 0)
            {
                return;
            }

            using var form = new MultipartFormDataContent
            {
                {
                    new ByteArrayContent(await File.ReadAllBytesAsync(PathOf("price-list.csv"), cancellation)),
                    "file",
                    "price-list.csv"
                },
            };
            using var accepted = await client.PutAsync("/api/price-lists/default", form, cancellation);
            var job = await accepted.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonElement>(cancellation);
            for (var tries = 0; tries < 300 && job.GetProperty("status").GetString() is "queued" or "running"; tries++)
            {
                await Task.Delay(100, cancellation);
                job = await client.GetFromJsonAsync<JsonElement>($"/api/jobs/{job.GetProperty("id")}", cancellation);
            }

            using var customer = await client.PutAsJsonAsync("/api/customers/sample", Customer, cancellation);
            Console.WriteLine($"Sample price list: {job.GetProperty("status")}.");
        }
        catch (HttpRequestException error)
        {
            Console.WriteLine($"The sample price list was not loaded: {error.Message}");
        }
    }

    public static string CurlLine(string appUrl, string? key)
    {
        var file = File.Exists("samples/parts-list.csv") ? "samples/parts-list.csv" : PathOf("parts-list.csv");
        return $"curl -H \"Authorization: Bearer {key ?? "YOUR_KEY"}\" -F \"file=@{file}\" -F email=you@example.com {appUrl}/api/quotes";
    }

    private static string PathOf(string name) => Path.Combine(AppContext.BaseDirectory, "samples", name);
}
