using Microsoft.AspNetCore.Http;

namespace Exports.Functions.Tests.Support;

/// <summary>Answers as OpenAI's Chat Completions does.</summary>
public static class Completions
{
    public static Dictionary<string, string?> Settings(Peer model) =>
        new()
        {
            ["Model:Endpoint"] = $"{model.Url}/v1",
            ["Model:Name"] = "reader",
            ["Model:Key"] = "secret",
            ["Model:MaxPages"] = "3",
        };

    public static IResult Of(string? content, string finish = "stop", string? refusal = null) =>
        Results.Json(
            new
            {
                id = "1",
                @object = "chat.completion",
                created = 1,
                model = "reader",
                choices = new[]
                {
                    new
                    {
                        index = 0,
                        finish_reason = finish,
                        message = new
                        {
                            role = "assistant",
                            content,
                            refusal,
                        },
                    },
                },
            }
        );
}
