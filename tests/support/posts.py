"""HTTP requests as bare bytes, for what a usual client would refuse to send."""

import asyncio
from contextlib import closing


def post_bytes(path, body, *headers):
    lines = [f"POST {path} HTTP/1.1", "Host: bot", f"Content-Length: {len(body)}", *headers, "", ""]
    return "\r\n".join(lines).encode() + body


async def status_of(port, request):
    """Sends bytes to a port on loopback. Returns the answer's status, or None if it closes without one."""
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    with closing(writer):
        writer.write(request)
        line = await reader.readline()
        writer.transport.abort()
    return int(line.split()[1]) if line else None
