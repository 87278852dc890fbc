namespace Exports.Local;

internal sealed record Flags(
    int? Port = null,
    string Data = ".data",
    string? Storage = null,
    string? App = null,
    bool ServicesOnly = false
)
{
    public const string Usage = """
        Runs Exports on this machine, with Azurite for storage and an inbox in place of SendGrid.

          --port N              HTTP port, default 7071; 0 takes a free one
          --data DIR            Where Azurite and the inbox keep their data, default .data
          --storage CONNECTION  Use this storage and start no Azurite
          --app DIR             Run the app that was published to this folder
          --services-only       Start only Azurite (standard ports) and the inbox (port 7072, or --port)
        """;

    public static Flags Parse(string[] args)
    {
        var flags = new Flags();
        var rest = new Queue<string>(args);
        while (rest.TryDequeue(out var flag))
        {
            string Value() =>
                rest.TryDequeue(out var value) ? value : throw new StartException($"{flag} needs a value.");
            flags = flag switch
            {
                "--port" => flags with
                {
                    Port = ushort.TryParse(Value(), out var port)
                        ? port
                        : throw new StartException("--port needs a number up to 65535."),
                },
                "--data" => flags with { Data = Value() },
                "--storage" => flags with { Storage = Value() },
                "--app" => flags with { App = Value() },
                "--services-only" => flags with { ServicesOnly = true },
                _ => throw new StartException($"Unknown flag {flag}.\n\n{Usage}"),
            };
        }

        return flags;
    }
}
