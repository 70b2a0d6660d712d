from django.core.files.uploadedfile import SimpleUploadedFile

PDF = b"%PDF-1.4\nsample\r\n\x00\xff"


def post_file(person, subject, content=PDF, name="sample.pdf", **fields):
    """`subject` is the start of the route, such as `buildings/ID`."""
    body = {"file": SimpleUploadedFile(name, content), **fields}
    return person.api.post(f"/api/v1/{subject}/files/", body, format="multipart")


def attach(person, subject, content=PDF, name="sample.pdf", **fields):
    reply = post_file(person, subject, content, name, **fields)
    assert reply.status_code == 201, reply.json()
    return reply.json()
