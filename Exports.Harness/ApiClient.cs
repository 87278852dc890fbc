using System.Net.Http.Json;

namespace Exports.Harness;

public sealed record Answer(int Status, HttpResponseMessage Message, byte[] Body)
{
    public string Text => Encoding.UTF8.GetString(Body);

    public JsonElement Json(int expected = 200) =>
        Status == expected
            ? JsonElement.Parse(Body)
            : throw new InvalidOperationException($"HTTP {Status}, not {expected}: {Text}");

    /// <summary>The status and code of an error, such as "404 notFound".</summary>
    public string Problem =>
        Message.Content.Headers.ContentType?.MediaType == "application/problem+json"
            ? $"{Status} {Json(Status).Text("code")}"
            : $"{Status} {Text}";

    public string? Header(string name) =>
        Message
            .Headers.Concat(Message.Content.Headers)
            .FirstOrDefault(header => header.Key.Equals(name, StringComparison.OrdinalIgnoreCase))
            .Value?.Single();
}

/// <summary>Speaks to the API as an outside caller would.</summary>
public sealed record ApiClient(string Url, string? Key, (string Name, string Value)? Header = null)
{
    private static readonly HttpClient Http = new(new SocketsHttpHandler { UseProxy = false });

    /// <summary>Shown the method, path and answer of every call.</summary>
    public static Action<string, string, Answer>? Inspect { get; set; }

    public ApiClient With(string name, string value) => this with { Header = (name, value) };

    public static MultipartFormDataContent Form(string text, object? fields = null, string name = "order.csv") =>
        Form(Encoding.UTF8.GetBytes(text), fields, name);

    public static MultipartFormDataContent Form(byte[] file, object? fields = null, string name = "order.csv")
    {
        var form = new MultipartFormDataContent { { new ByteArrayContent(file), "file", name } };
        foreach (var field in JsonSerializer.SerializeToElement(fields ?? new { }).EnumerateObject())
        {
            form.Add(new StringContent(field.Value.ToString()), field.Name);
        }

        return form;
    }

    /// <param name="body">Content as it is, or anything else as JSON.</param>
    public async Task<Answer> SendAsync(string method, string path, object? body = null)
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), new Uri(new Uri(Url), path))
        {
            Content = body as HttpContent ?? (body is null ? null : JsonContent.Create(body)),
        };
        request.Headers.Authorization = Key is null ? null : new("Bearer", Key);
        if (Header is var (name, value))
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        var response = await Http.SendAsync(request);
        var answer = new Answer((int)response.StatusCode, response, await response.Content.ReadAsByteArrayAsync());
        Inspect?.Invoke(method, request.RequestUri!.AbsolutePath, answer);
        return answer;
    }

    public Task<Answer> GetAsync(string path) => SendAsync("GET", path);

    public Task<Answer> PostAsync(string path, object? body = null) => SendAsync("POST", path, body);

    public async Task<JsonElement> ReadAsync(string path) => (await GetAsync(path)).Json();

    /// <returns>The job's id.</returns>
    public async Task<string> SubmitAsync(string csv, object? fields = null, string name = "order.csv") =>
        (await PostAsync("/api/quotes", Form(csv, fields, name))).Json(202).Text("id");

    public Task<JsonElement> JobWhenAsync(string id, Func<JsonElement, bool> condition) =>
        Wait.ForAsync(() => ReadAsync($"/api/jobs/{id}"), condition);

    public async Task<JsonElement> FinishAsync(string id, string status = "succeeded")
    {
        var job = await JobWhenAsync(id, job => job.Text("status") is "succeeded" or "failed" or "cancelled");
        return job.Text("status") == status ? job : throw new InvalidOperationException($"Not {status}: {job}");
    }

    public async Task<JsonElement> QuoteAsync(string csv, object? fields = null) =>
        await ReadAsync($"/api/quotes/{(await FinishAsync(await SubmitAsync(csv, fields))).Text("id")}");

    public async Task<JsonElement> LoadPricesAsync(string name, string csv, string status = "succeeded") =>
        await FinishAsync(
            (await SendAsync("PUT", $"/api/price-lists/{name}", Form(csv, name: "prices.csv"))).Json(202).Text("id"),
            status
        );
}

public static class JsonPaths
{
    /// <summary>The value at a path such as "lines.0.sku".</summary>
    public static JsonElement At(this JsonElement json, string path) =>
        path.Split('.')
            .Aggregate(json, (parent, step) =>
                int.TryParse(step, out var index) ? parent[index] : parent.GetProperty(step)
            );

    public static string Text(this JsonElement json, string path) => json.At(path).ToString();

    /// <summary>One property of each item of an array.</summary>
    public static List<string> Each(this JsonElement json, string array, string property) =>
        [.. json.At(array).EnumerateArray().Select(item => item.Text(property))];
}
